# A point flies over one wall, through the window of the next, and past a tilted slab.
version: 1
robot: { type: point }
world:
  bounds: { min: [0, 0, 0], max: [10, 6, 4] }
  obstacles:
    - { name: low_wall, box: { size: [0.4, 6, 3] }, position: [2, 3, 1.5] }
    - { name: window_wall, box: { size: [0.4, 4, 4] }, position: [5, 2, 2] }
    - { name: window_wall, box: { size: [0.4, 1, 4] }, position: [5, 5.5, 2] }
    - { name: window_wall, box: { size: [0.4, 1, 1] }, position: [5, 4.5, 0.5] }
    - { name: window_wall, box: { size: [0.4, 1, 2] }, position: [5, 4.5, 3] }
    - { name: slab, box: { size: [0.4, 4, 4] }, position: [7.5, 2.5, 2.8], orientation: [0, 0.2, 0.2, 0.96] }
start: [0.5, 1, 0.5]
goal: [9.5, 1, 3]
options: { planner: sweep-plane }
