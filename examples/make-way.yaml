# A planar arm is to fetch the crate from the back of a bay. The drum is in the way, so it moves the drum first.
version: 1
task: manipulation
robot:
  type: chain
  links:
    - { name: upper, length: 0.9, radius: 0.04 }
    - { name: fore, length: 0.8, radius: 0.04, limits: [-2.7, 2.7] }
    - { name: wrist, length: 0.25, radius: 0.03, limits: [-2.2, 2.2] }
    - { name: hand, length: 0.5, radius: 0.03, limits: [-2.2, 2.2] }
gripper: hand
world:
  obstacles:
    - name: bay
      polygon:
        [[1.3, 0.22], [2.1, 0.22], [2.1, -0.22], [1.3, -0.22], [1.3, -0.35], [2.25, -0.35], [2.25, 0.35], [1.3, 0.35]]
    - { name: bench, polygon: [[-1, 1.7], [1, 1.7], [1, 1.85], [-1, 1.85]] }
objects:
  - name: crate
    shape: { polygon: [[-0.12, -0.12], [0.12, -0.12], [0.12, 0.12], [-0.12, 0.12]] }
    grasps:
      side: { position: [-0.65, 0] }
    placements:
      bay: { position: [1.98, 0] }
      bench: { position: [-0.4, 1.58], angle: 1.570796 }
    start: bay
    goal: bench
  - name: drum
    shape: { circle: { radius: 0.14 } }
    grasps:
      rim: { position: [-0.67, 0] }
    placements:
      doorway: { position: [1.5, 0] }
      aside: { position: [0.9, -1.2], angle: -1 }
    start: doorway
start: [1.9, -1.6, -0.6, 0]
