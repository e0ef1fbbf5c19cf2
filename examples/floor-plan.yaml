# A round robot goes from the study to the kitchen of a flat. Walls overlap, touch each other and cross the bounds.
# The short way is the narrow door in the partition, and the wide way is through the hall.
version: 1
robot: { type: disc, radius: 0.2 }
world:
  bounds: { min: [0, 0], max: [14, 9] }
  obstacles:
    - name: outer wall
      polygon: [[-0.1, -0.1], [14.1, -0.1], [14.1, 9.1], [-0.1, 9.1]]
      holes: [[[0.15, 0.15], [13.85, 0.15], [13.85, 7], [11.85, 8.85], [0.15, 8.85]]]
    - { name: study wall, polygon: [[0, 4], [2.4, 4], [2.4, 4.2], [0, 4.2]] }
    - { name: hall wall, polygon: [[3.8, 4], [10.6, 4], [10.6, 4.2], [3.8, 4.2]] }
    - { name: kitchen wall, polygon: [[12, 4], [14, 4], [14, 4.2], [12, 4.2]] }
    - { name: partition, polygon: [[6.5, 0], [6.7, 0], [6.7, 1.2], [6.5, 1.2]] }
    - { name: partition, polygon: [[6.5, 1.8], [6.7, 1.8], [6.7, 4], [6.5, 4]] }
    - { name: desk, polygon: [[2.8, 0], [5, 0], [5, 2.4], [4.2, 2.4], [4.2, 0.9], [2.8, 0.9]] }
    - { name: counter, polygon: [[8.4, 0], [9.2, 0], [9.2, 2.7], [8.4, 2.7]] }
    - { name: sofa, polygon: [[-1.2, -0.45], [1.2, -0.45], [1.2, 0.45], [-1.2, 0.45]], position: [4.5, 7], angle: 0.4 }
    - { name: table, circle: { radius: 0.7 }, position: [9, 6.8] }
start: [1.5, 1.8]
goal: [12.3, 1.5]
