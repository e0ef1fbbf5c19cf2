# An arm of eight equal links draws back out of one bay and reaches round a baffle into another.
# Only the place of its tip is given. After Figure 10 of Barraquand, Langlois and Latombe (1992).
version: 1
robot:
  type: chain
  links:
    - { length: 1, limits: [0, 3.1416] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
    - { length: 1, limits: [-2.4, 2.4] }
world:
  obstacles:
    - { name: floor, polygon: [[-8, -0.6], [8, -0.6], [8, -0.2], [-8, -0.2]] }
    - { name: left_wall, polygon: [[-8, 3], [-2.6, 3], [-2.6, 3.4], [-8, 3.4]] }
    - { name: middle_wall, polygon: [[-1.6, 3], [1.6, 3], [1.6, 3.4], [-1.6, 3.4]] }
    - { name: right_wall, polygon: [[2.6, 3], [8, 3], [8, 3.4], [2.6, 3.4]] }
    - { name: divider, polygon: [[-0.2, 3.4], [0.2, 3.4], [0.2, 8], [-0.2, 8]] }
    - { name: baffle, polygon: [[1.2, 4.8], [4.6, 4.8], [4.6, 5.2], [1.2, 5.2]] }
start: [2.5, -0.3, -0.3, -0.1, 0.3, 0.4, 0.4, 0.4]
goal: { link: link8, point: [1, 0], position: [1.7, 5.8], tolerance: 0.01 }
options: { planner: rpp }
