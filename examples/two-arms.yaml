# Two arms lift a tray over a wall together. The hands keep their grip on it, and it stays level.
version: 1
robot:
  type: team
  members:
    - name: left
      robot: &heron { type: urdf, urdf: heron/heron.urdf, srdf: heron/heron.srdf }
      base: { position: [0, 0.3, 0] }
    - name: right
      robot: *heron
      base: { position: [0, -0.3, 0] }
  attached:
    - name: tray
      link: left/palm
      touches: [left/left_finger, left/right_finger, right/left_finger, right/right_finger]
      box: { size: [0.16, 0.7, 0.02] }
      position: [0, -0.3, 0.1]
world:
  obstacles:
    - { name: floor, halfSpace: { normal: [0, 0, 1] } }
    - { name: wall, box: { size: [0.02, 1.2, 0.25] }, position: [0.46, 0, 0.125] }
start:
  left: { pan: 0, lift: 0.2, upper_roll: 0, bend: 2.2, lower_roll: 0, tilt: 0.7416, spin: 0 }
  right: { pan: 0, lift: 0.2, upper_roll: 0, bend: 2.2, lower_roll: 0, tilt: 0.7416, spin: 0 }
goal: { link: tray, position: [0.6, 0, 0.1], orientation: start }
constraints:
  - { link: right/palm, relativeTo: left/palm, position: start, orientation: start }
  - { link: tray, direction: start, angleTolerance: 0.05 }
