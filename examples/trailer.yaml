# A van backs its trailer into a bay between two stacks of pallets.
version: 1
robot:
  type: vehicle
  model: car
  wheelbase: 3
  polygon: [[-0.9, -0.95], [3.8, -0.95], [3.8, 0.95], [-0.9, 0.95]]
  limits: { speed: [-1, 2], steering: 0.6 }
  trailers:
    - hitch: 1.1
      length: 3.5
      maxAngle: 1.1
      polygon: [[-1, -0.9], [2.2, -0.9], [2.2, 0.9], [-1, 0.9]]
world:
  bounds: { min: [0, 0], max: [40, 26] }
  obstacles:
    - { name: west stack, polygon: [[6, -1], [18, -1], [18, 8], [6, 8]] }
    - { name: east stack, polygon: [[22, -1], [34, -1], [34, 8], [22, 8]] }
    - { name: dock, polygon: [[18, -1], [22, -1], [22, 0.5], [18, 0.5]] }
    - { name: lamp post, circle: { radius: 0.5 }, position: [13, 19] }
start: [7, 13, 0, 0]
goal: [20, 7, 1.5708, 1.5708]
