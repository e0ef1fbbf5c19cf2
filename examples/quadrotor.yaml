# A quadrotor, seen from the side, flies over one wall and under another, from one hover to the next.
version: 1
robot:
  type: vehicle
  model: quadrotor
  mass: 0.8
  inertia: 0.01
  arm: 0.18
  polygon: [[-0.25, -0.05], [0.25, -0.05], [0.25, 0.05], [-0.25, 0.05]]
  limits: { thrust: 7, speed: 4, turnRate: 6 }
world:
  bounds: { min: [0, 0], max: [8, 4] }
  obstacles:
    - { name: low wall, polygon: [[2.5, -0.5], [2.8, -0.5], [2.8, 2.4], [2.5, 2.4]] }
    - { name: high wall, polygon: [[5.2, 1.6], [5.5, 1.6], [5.5, 4.5], [5.2, 4.5]] }
start: { x: 1, y: 1 }
goal: [7, 3, 0, 0, 0, 0]
