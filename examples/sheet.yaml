# A springy sheet is fed through a slot in a plate. The casing on both sides is close, so the sheet bends on its way.
version: 1
task: flexible
strip: { length: 1, width: 0.2, thickness: 0.005, stiffness: 0.2 }
maxEnergy: 1.5
world:
  bounds: { min: [-1.2, -0.3, -0.2], max: [1.2, 0.3, 0.2] }
  obstacles:
    - { name: casing, box: { size: [4.6, 0.02, 2.6] }, position: [0, -0.31, 0] }
    - { name: casing, box: { size: [4.6, 0.02, 2.6] }, position: [0, 0.31, 0] }
    - { name: plate, box: { size: [2.2, 0.16, 2.6] }, position: [-1.2, 0, 0] }
    - { name: plate, box: { size: [2.2, 0.16, 2.6] }, position: [1.2, 0, 0] }
    - { name: plate, box: { size: [0.2, 0.16, 1.15] }, position: [0, 0, -0.725] }
    - { name: plate, box: { size: [0.2, 0.16, 1.15] }, position: [0, 0, 0.725] }
start: { pose: [-1.15, -0.19, 0, 0, 0, 0, 1] }
goal: { pose: [0.15, 0.19, 0, 0, 0, 0, 1] }
