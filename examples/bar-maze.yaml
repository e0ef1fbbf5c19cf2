# A long bar works its way through a maze, after Figure 7 of Barraquand, Langlois and Latombe (1992).
# It must arrive with its other end first, and neither dead end is wide enough to turn in.
version: 1
robot: { type: rigid2d, polygon: [[-3.5, -0.2], [3.5, -0.2], [3.5, 0.2], [-3.5, 0.2]] }
world:
  bounds: { min: [0, 0], max: [32, 32] }
  obstacles:
    - name: outer_wall
      polygon: [[0, 0], [32, 0], [32, 32], [0, 32]]
      holes: [[[0.5, 0.5], [31.5, 0.5], [31.5, 31.5], [0.5, 31.5]]]
    - polygon: [[0.5, 5], [22, 5], [22, 5.6], [0.5, 5.6]]
    - polygon: [[27, 0.5], [27.6, 0.5], [27.6, 10], [27, 10]]
    - polygon: [[8, 10], [27.6, 10], [27.6, 10.6], [8, 10.6]]
    - polygon: [[8, 10.6], [8.6, 10.6], [8.6, 20], [8, 20]]
    - polygon: [[0.5, 15], [4.5, 15], [4.5, 15.6], [0.5, 15.6]]
    - polygon: [[0.5, 24.4], [14.6, 24.4], [14.6, 25], [0.5, 25]]
    - polygon: [[14, 15], [14.6, 15], [14.6, 24.4], [14, 24.4]]
    - polygon: [[20, 10.6], [20.6, 10.6], [20.6, 22], [20, 22]]
    - polygon: [[0.5, 28], [24, 28], [24, 28.6], [0.5, 28.6]]
    - polygon: [[24, 17], [31.5, 17], [31.5, 17.6], [24, 17.6]]
start: [5, 2.75, 0]
goal: [5, 30, 0]
options: { planner: best-first, plannerOptions: { cells: 256 } }
