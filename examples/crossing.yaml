# A delivery robot crosses two tracks, by a passage that is little wider than itself. It must wait for the first train,
# get through the gate before that closes, and wait again for the second train.
version: 1
robot: { type: disc, radius: 0.3, maxSpeed: 1.5 }
world:
  bounds: { min: [-6, 0], max: [6, 10] }
  obstacles:
    - { name: south-west fence, polygon: [[-7, -1], [-0.4, -1], [-0.4, 2], [-7, 2]] }
    - { name: south-east fence, polygon: [[0.4, -1], [7, -1], [7, 2], [0.4, 2]] }
    - { name: west platform, polygon: [[-7, 4.2], [-0.4, 4.2], [-0.4, 5.8], [-7, 5.8]] }
    - { name: east platform, polygon: [[0.4, 4.2], [7, 4.2], [7, 5.8], [0.4, 5.8]] }
    - name: eastbound train
      polygon: [[-4, -1], [4, -1], [4, 1], [-4, 1]]
      trajectory: [[0, -3, 3.1], [8, 13, 3.1]]
    - name: westbound train
      polygon: [[-7, -1], [7, -1], [7, 1], [-7, 1]]
      trajectory: [[0, 10, 6.9], [13, -16, 6.9]]
    - name: gate
      polygon: [[-0.5, -0.05], [0.5, -0.05], [0.5, 0.05], [-0.5, 0.05]]
      trajectory: [[4.3, -1, 1.9], [4.8, 0, 1.9]]
start: [0, 0.5]
goal: [3, 9]
