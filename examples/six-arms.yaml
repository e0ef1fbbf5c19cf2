# Six welding arms, 36 joints, stand along both sides of a frame. Each takes its torch from one seam to another, across
# the reach of its neighbours and of the arms opposite.
version: 1
robot:
  type: team
  members:
    - name: left1
      robot: &egret { type: urdf, urdf: egret/egret.urdf, srdf: egret/egret.srdf }
      base: { position: [-0.7, 0.95, 0], rpy: [0, 0, -1.5708] }
    - name: left2
      robot: *egret
      base: { position: [0, 0.95, 0], rpy: [0, 0, -1.5708] }
    - name: left3
      robot: *egret
      base: { position: [0.7, 0.95, 0], rpy: [0, 0, -1.5708] }
    - name: right1
      robot: *egret
      base: { position: [-0.7, -0.95, 0], rpy: [0, 0, 1.5708] }
    - name: right2
      robot: *egret
      base: { position: [0, -0.95, 0], rpy: [0, 0, 1.5708] }
    - name: right3
      robot: *egret
      base: { position: [0.7, -0.95, 0], rpy: [0, 0, 1.5708] }
world:
  obstacles:
    - { name: floor, halfSpace: { normal: [0, 0, 1] } }
    - { name: bed, box: { size: [2, 0.8, 0.35] }, position: [0, 0, 0.175] }
    - { name: ridge, box: { size: [1.96, 0.06, 0.06] }, position: [0, 0, 0.98] }
    - { name: front post, box: { size: [0.06, 0.06, 0.6] }, position: [0.95, 0, 0.65] }
    - { name: rear post, box: { size: [0.06, 0.06, 0.6] }, position: [-0.95, 0, 0.65] }
    - { name: front rib, box: { size: [0.05, 0.8, 0.15] }, position: [0.35, 0, 0.425] }
    - { name: rear rib, box: { size: [0.05, 0.8, 0.15] }, position: [-0.35, 0, 0.425] }
start:
  left1: [-0.03, 0.39, 1.95, -0.79, -0.38, 0.14]
  left2: [0.37, 0.57, 0.45, 0.44, 1.53, 0.08]
  left3: [-0.51, 0.71, 1.12, 0.21, 1.35, 0.99]
  right1: [-0.22, 0.61, 0.49, -0.94, 1.57, -0.69]
  right2: [0.41, 0.62, 1.35, 0.48, 0.99, 0.91]
  right3: [0.05, 0.19, 1.11, 0.75, 1.15, 1.4]
goal:
  left1: [0.71, 0.6, 0.53, -0.14, 1.03, 0.4]
  left2: [-0.03, 1.31, 0.22, -0.82, 1.64, 0.06]
  left3: [-0.39, 0.36, 0.92, 0.99, 1.39, -1.13]
  right1: [-0.16, 0.52, 1.75, 0.66, -0.24, -1.13]
  right2: [-0.56, 0.4, 0.8, -0.12, 0.97, -0.61]
  right3: [0.45, 0.96, 0.7, -0.05, 1.58, -0.84]
