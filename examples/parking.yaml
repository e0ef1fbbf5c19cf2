# A van drives round a planter, and parks at the kerb in a bay that is 1 m longer than itself.
version: 1
robot:
  type: car
  polygon: [[-1, -1], [3.7, -1], [4, -0.7], [4, 0.7], [3.7, 1], [-1, 1]]
  turningRadius: 4
  reverse: true
world:
  bounds: { min: [0, 0], max: [34, 20] }
  padding: 0.05
  obstacles:
    - { name: kerb, polygon: [[-2, -1], [36, -1], [36, 0.6], [-2, 0.6]] }
    - { name: car_behind, polygon: [[9.5, 1], [14, 1], [14, 2.9], [9.5, 2.9]] }
    - { name: car_ahead, polygon: [[20, 1], [24.5, 1], [24.5, 2.9], [20, 2.9]] }
    - { name: planter, polygon: [[11, 8], [36, 8], [36, 11], [11, 11]] }
    - { name: tree, circle: { radius: 1 }, position: [16, 15.5] }
start: [29, 16, 3.1416]
goal: [15.5, 2, 0]
