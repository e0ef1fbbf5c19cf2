# An arm of 31 joints draws a bar back through one window and passes it through another. The bar is longer than
# the windows are wide. Only the places of its ends are given. After Figure 13 of Barraquand, Langlois and Latombe (1992).
version: 1
robot: { type: urdf, urdf: trunk/trunk.urdf }
world:
  obstacles:
    - { name: floor, halfSpace: { normal: [0, 0, 1] } }
    - { name: west_wall, box: { size: [0.1, 4.75, 5] }, position: [-1.55, -2.625, 2.5] }
    - { name: west_wall, box: { size: [0.1, 4.75, 5] }, position: [-1.55, 2.625, 2.5] }
    - { name: west_wall, box: { size: [0.1, 0.5, 0.95] }, position: [-1.55, 0, 0.475] }
    - { name: west_wall, box: { size: [0.1, 0.5, 3.55] }, position: [-1.55, 0, 3.225] }
    - { name: east_wall, box: { size: [0.1, 5.35, 5] }, position: [1.55, -2.325, 2.5] }
    - { name: east_wall, box: { size: [0.1, 4.15, 5] }, position: [1.55, 2.925, 2.5] }
    - { name: east_wall, box: { size: [0.1, 0.5, 1.55] }, position: [1.55, 0.6, 0.775] }
    - { name: east_wall, box: { size: [0.1, 0.5, 2.95] }, position: [1.55, 0.6, 3.525] }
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
  all:
    - { link: bar, point: [-0.45, 0, 0], position: [2.4, 0.15, 1.5], tolerance: 0.01 }
    - { link: bar, point: [0.45, 0, 0], position: [2.4, 1.05, 1.5], tolerance: 0.01 }
options: { planner: rpp, timeout: 60, plannerOptions: { cells: 128 } }
