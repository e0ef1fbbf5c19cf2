# An arm with two fingers reaches through a hole in a wall, and puts a fingertip on each side of a block.
# It has three prismatic joints and seven revolute ones. After Figures 11 and 12 of Barraquand, Langlois and Latombe (1992).
version: 1
robot:
  type: chain
  links:
    - { name: shoulder, length: 1.6, radius: 0.08, limits: [0, 3.1416] }
    - { name: boom, length: 1.2, radius: 0.05, joint: prismatic, limits: [-1, 0] }
    - { name: elbow, length: 1.5, radius: 0.06, limits: [-2.5, 2.5] }
    - { name: wrist, length: 1.2, radius: 0.06, limits: [-2.5, 2.5] }
    - { name: left_sleeve, length: 0.9, radius: 0.05, limits: [-1, 2] }
    - { name: left_rod, length: 0.7, radius: 0.03, joint: prismatic, limits: [-0.55, 0] }
    - { name: left_tip, length: 0.8, radius: 0.03, limits: [-2, 2] }
    - { name: right_sleeve, parent: wrist, length: 0.9, radius: 0.05, limits: [-2, 1] }
    - { name: right_rod, length: 0.7, radius: 0.03, joint: prismatic, limits: [-0.55, 0] }
    - { name: right_tip, length: 0.8, radius: 0.03, limits: [-2, 2] }
world:
  obstacles:
    - { name: floor, polygon: [[-7, -0.6], [7, -0.6], [7, -0.2], [-7, -0.2]] }
    - { name: wall, polygon: [[3, -0.2], [3.3, -0.2], [3.3, 2.4], [3, 2.4]] }
    - { name: wall, polygon: [[3, 3.4], [3.3, 3.4], [3.3, 8], [3, 8]] }
    - { name: block, polygon: [[4.6, 2.4], [5.6, 2.4], [5.6, 3.4], [4.6, 3.4]] }
start: [2.2, -0.3, 0.4, 0.4, 0.7, -0.2, -0.8, -0.7, -0.2, 0.8]
goal:
  all:
    - { link: left_tip, point: [0.8, 0], position: [5.3, 3.6], tolerance: 0.01 }
    - { link: right_tip, point: [0.8, 0], position: [5.3, 2.2], tolerance: 0.01 }
options: { planner: rpp }
