# A springy strip is held at both ends. The hole through the wall has two corners, which it can only pass by bending.
version: 1
task: flexible
strip: { length: 1, thickness: 0.01, stiffness: 0.2 }
maxEnergy: 1.5
world:
  bounds: { min: [-1.6, -0.9], max: [1.6, 0.9] }
  obstacles:
    - { name: wall, polygon: [[-0.4, -2], [0.4, -2], [0.4, 0.15], [0.11, 0.15], [0.11, -0.37], [-0.4, -0.37]] }
    - { name: wall, polygon: [[0.4, 2], [-0.4, 2], [-0.4, -0.15], [-0.11, -0.15], [-0.11, 0.37], [0.4, 0.37]] }
start: { pose: [-1.2, -0.5, 1.5708] }
goal: { pose: [1.2, -0.5, 1.5708] }
