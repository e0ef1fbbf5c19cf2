# An arm of 31 joints draws a bar back through one window and passes it through another. The bar is longer than
# the windows are wide. Only the places of its ends are given. After Figure 13 of Barraquand, Langlois and Latombe (1992).
version: 1
robot: { type: urdf, urdf: trunk/trunk.urdf }
world:
  obstacles:
    - { name: floor, halfSpace: { normal: [0, 0, 1] } }
    - { name: west_wall, box: { size: [0.1, 4.6, 5] }, position: [-1.55, -2.7, 2.5] }
    - { name: west_wall, box: { size: [0.1, 4.6, 5] }, position: [-1.55, 2.7, 2.5] }
    - { name: west_wall, box: { size: [0.1, 0.8, 1.1] }, position: [-1.55, 0, 0.55] }
    - { name: west_wall, box: { size: [0.1, 0.8, 3.1] }, position: [-1.55, 0, 3.45] }
    - { name: east_wall, box: { size: [0.1, 5.2, 5] }, position: [1.55, -2.4, 2.5] }
    - { name: east_wall, box: { size: [0.1, 4, 5] }, position: [1.55, 3, 2.5] }
    - { name: east_wall, box: { size: [0.1, 0.8, 1.4] }, position: [1.55, 0.6, 0.7] }
    - { name: east_wall, box: { size: [0.1, 0.8, 2.8] }, position: [1.55, 0.6, 3.6] }
start:
  [
    0,
    -0.2,
    0.07,
    0,
    -0.3,
    0.07,
    0,
    -0.4,
    0.07,
    0,
    -0.4,
    0.07,
    0,
    -0.27,
    0.07,
    0,
    0,
    0.07,
    0,
    0,
    0.07,
    0,
    0.2,
    0.07,
    0,
    0.3,
    0.07,
    0,
    0.3,
    0.07,
    0,
  ]
goal:
  points:
    - { link: bar, point: [-0.45, 0, 0], position: [2.4, 0.15, 1.5], tolerance: 0.01 }
    - { link: bar, point: [0.45, 0, 0], position: [2.4, 1.05, 1.5], tolerance: 0.01 }
options: { planner: rpp, timeout: 60, plannerOptions: { cells: 128 } }
