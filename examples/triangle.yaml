# A triangle leaves a pocket, and passes two doors that are narrower than it is long.
# Fifteen points on its outline feel the potential. After Figure 14 of Barraquand, Langlois and Latombe (1992).
version: 1
robot: { type: rigid2d, polygon: [[-1.2, -0.8], [2.4, 0], [-1.2, 0.8]] }
world:
  bounds: { min: [0, 0], max: [24, 24] }
  obstacles:
    - name: outer_wall
      polygon: [[0, 0], [24, 0], [24, 24], [0, 24]]
      holes: [[[0.4, 0.4], [23.6, 0.4], [23.6, 23.6], [0.4, 23.6]]]
    - { name: pocket, polygon: [[3, 8], [9, 8], [9, 2.8], [9.6, 2.8], [9.6, 8.6], [3, 8.6]] }
    - { name: first_wall, polygon: [[0.4, 12], [17, 12], [17, 12.6], [0.4, 12.6]] }
    - { name: first_wall, polygon: [[19.6, 12], [23.6, 12], [23.6, 12.6], [19.6, 12.6]] }
    - { name: second_wall, polygon: [[11, 12.6], [11.6, 12.6], [11.6, 18], [11, 18]] }
    - { name: second_wall, polygon: [[11, 20.6], [11.6, 20.6], [11.6, 23.6], [11, 23.6]] }
    - { name: rock, polygon: [[14, 4], [18, 3], [19.5, 7], [15.5, 8.5]] }
    - { name: stub, polygon: [[4, 17], [7.5, 17], [7.5, 17.6], [4, 17.6]] }
start: [6, 6, 0]
goal: [5, 14.8, 0]
options: { planner: valley, plannerOptions: { controlPoints: 15 } }
