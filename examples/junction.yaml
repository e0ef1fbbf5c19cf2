# Eight round robots and two carts cross a junction with a pillar in it, each to the far end of another road.
version: 1
robot:
  type: team
  maxSpeed: 1.5
  members:
    - { name: west1, robot: &round { type: disc, radius: 0.35 } }
    - { name: west2, robot: *round }
    - { name: east1, robot: *round }
    - { name: east2, robot: *round }
    - { name: south1, robot: *round }
    - { name: south2, robot: *round }
    - { name: north1, robot: *round }
    - { name: north2, robot: *round }
    - {
        name: cart1,
        robot: &cart { type: rigid2d, polygon: [[-0.6, -0.3], [0.4, -0.3], [0.7, 0], [0.4, 0.3], [-0.6, 0.3]] },
      }
    - { name: cart2, robot: *cart }
world:
  bounds: { min: [-7, -7], max: [7, 7] }
  obstacles:
    - { name: pillar, circle: { radius: 0.4 }, position: [0, 0] }
    - polygon: [[1.5, 1.5], [8, 1.5], [8, 8], [1.5, 8]]
    - polygon: [[-8, 1.5], [-1.5, 1.5], [-1.5, 8], [-8, 8]]
    - polygon: [[-8, -8], [-1.5, -8], [-1.5, -1.5], [-8, -1.5]]
    - polygon: [[1.5, -8], [8, -8], [8, -1.5], [1.5, -1.5]]
start:
  west1: [-4, -0.8]
  west2: [-5, -0.8]
  east1: [4, 0.8]
  east2: [5, 0.8]
  south1: [0.8, -4]
  south2: [0.8, -5]
  north1: [-0.8, 4]
  north2: [-0.8, 5]
  cart1: [-6.2, -0.8, 0]
  cart2: [6.2, 0.8, 3.1416]
goal:
  west1: [6, -0.8]
  west2: [0.8, 5]
  east1: [-6, 0.8]
  east2: [-0.8, -5]
  south1: [-5, 0.8]
  south2: [0.8, 6]
  north1: [5, -0.8]
  north2: [-0.8, -6]
  cart1: [0.8, 3.6, 1.5708]
  cart2: [-0.8, -3.6, -1.5708]
options: { planner: prioritized }
