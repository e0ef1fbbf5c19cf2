# The carton must go to the upper shelf with its other end outward. A shelf leaves room for the hand at one end only, so the
# arm puts the carton down on a stand and takes it again.
version: 1
task: manipulation
robot: { type: urdf, urdf: heron/heron.urdf, srdf: heron/heron.srdf, hold: open }
gripper: palm
world:
  obstacles:
    - { name: floor, box: { size: [1.3, 1.3, 0.02] }, position: [0.25, 0.15, -0.01] }
    - { name: shelves, box: { size: [0.2, 0.4, 0.02] }, position: [0.68, -0.1, 0.19] }
    - { name: shelves, box: { size: [0.2, 0.4, 0.02] }, position: [0.68, -0.1, 0.41] }
    - { name: shelves, box: { size: [0.2, 0.4, 0.02] }, position: [0.68, -0.1, 0.63] }
    - { name: shelves, box: { size: [0.02, 0.4, 0.64] }, position: [0.79, -0.1, 0.32] }
    - { name: stand, cylinder: { radius: 0.05, length: 0.2 }, position: [0, 0.45, 0.1] }
objects:
  - name: carton
    shape: { box: { size: [0.12, 0.05, 0.08] } }
    grasps:
      front: { position: [-0.13, 0, 0], rpy: [0, 1.570796, 0] }
      back: { position: [0.13, 0, 0], rpy: [0, 1.570796, 3.141593] }
    placements:
      lower: { position: [0.66, -0.1, 0.24] }
      stand: { position: [0, 0.45, 0.24] }
      upper: { position: [0.66, -0.1, 0.46], rpy: [0, 0, 3.141593] }
    start: lower
    goal: upper
start: ready
goal: ready
