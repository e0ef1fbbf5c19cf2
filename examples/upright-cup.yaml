# The arm takes a full cup from the lower shelf to the upper one, and never tilts it by more than 0.05 radians.
version: 1
robot:
  type: urdf
  urdf: heron/heron.urdf
  srdf: heron/heron.srdf
  group: arm
  hold: { grip: 0.033 }
  attached:
    - name: cup
      link: palm
      touches: [left_finger, right_finger]
      cylinder: { radius: 0.033, length: 0.12 }
      position: [0, 0, 0.1]
      rpy: [0, -1.5708, 0]
world:
  obstacles:
    - { name: floor, halfSpace: { normal: [0, 0, 1] } }
    - { name: lower_board, box: { size: [0.35, 0.8, 0.02] }, position: [0.725, 0, 0.22] }
    - { name: middle_board, box: { size: [0.35, 0.8, 0.02] }, position: [0.725, 0, 0.55] }
    - { name: top_board, box: { size: [0.35, 0.8, 0.02] }, position: [0.725, 0, 0.9] }
    - { name: left_side, box: { size: [0.35, 0.02, 0.91] }, position: [0.725, 0.41, 0.455] }
    - { name: right_side, box: { size: [0.35, 0.02, 0.91] }, position: [0.725, -0.41, 0.455] }
    - { name: back, box: { size: [0.02, 0.84, 0.91] }, position: [0.91, 0, 0.455] }
    - { name: jar, cylinder: { radius: 0.04, length: 0.18 }, position: [0.64, 0, 0.65] }
    - { name: ball, sphere: { radius: 0.06 }, position: [0.68, 0.1, 0.29] }
start: [-0.278, 0.83, 0, 1.532, 0, -0.791, 0]
goal: { link: cup, position: [0.72, 0.2, 0.63], direction: [0, 0, 1] }
constraints:
  - { link: cup, direction: [0, 0, 1], angleTolerance: 0.05 }
