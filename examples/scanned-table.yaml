# All that the arm knows of the table and the things on it is a point cloud, in which it also shows itself.
version: 1
robot:
  type: urdf
  urdf: heron/heron.urdf
  srdf: heron/heron.srdf
  group: arm
  hold: open
  attached:
    - { name: ball, link: palm, touches: [left_finger, right_finger], sphere: { radius: 0.03 }, position: [0, 0, 0.1] }
world:
  obstacles:
    # The file is synthetic, and in millimetres.
    - { name: scan, pointCloud: { points: scanned-table.pcd, scale: 0.001, radius: 0.015, filterRobot: 0.02 } }
start: [-0.7, 0.8, 0, 1.3, 0, 1, 0]
goal: [0.7, 0.8, 0, 1.3, 0, 1, 0]
