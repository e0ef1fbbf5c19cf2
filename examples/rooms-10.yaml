# Ten robots swap rooms. The doors face away from each other, and the corridors around the rooms are too narrow for
# two robots abreast. After Figure 17 of Barraquand, Langlois and Latombe (1992).
version: 1
robot:
  type: team
  members:
    - { name: a, robot: &cart { type: disc, radius: 0.5 } }
    - { name: b, robot: *cart }
    - { name: c, robot: *cart }
    - { name: d, robot: *cart }
    - { name: e, robot: *cart }
    - { name: f, robot: *cart }
    - { name: g, robot: *cart }
    - { name: h, robot: *cart }
    - { name: i, robot: *cart }
    - { name: j, robot: *cart }
world:
  bounds: { min: [0, 0], max: [24, 16] }
  obstacles:
    - name: outer_wall
      polygon: [[0, 0], [24, 0], [24, 16], [0, 16]]
      holes: [[[0.5, 0.5], [23.5, 0.5], [23.5, 15.5], [0.5, 15.5]]]
    - name: west_room
      polygon:
        [
          [2.1, 2.1],
          [11.2, 2.1],
          [11.2, 13.9],
          [2.1, 13.9],
          [2.1, 8.8],
          [2.6, 8.8],
          [2.6, 13.4],
          [10.7, 13.4],
          [10.7, 2.6],
          [2.6, 2.6],
          [2.6, 7.2],
          [2.1, 7.2],
        ]
    - name: east_room
      polygon:
        [
          [21.9, 2.1],
          [12.8, 2.1],
          [12.8, 13.9],
          [21.9, 13.9],
          [21.9, 8.8],
          [21.4, 8.8],
          [21.4, 13.4],
          [13.3, 13.4],
          [13.3, 2.6],
          [21.4, 2.6],
          [21.4, 7.2],
          [21.9, 7.2],
        ]
start:
  {
    a: [5, 5],
    b: [8, 5],
    c: [6.5, 8],
    d: [5, 11],
    e: [8, 11],
    f: [19, 5],
    g: [16, 5],
    h: [17.5, 8],
    i: [19, 11],
    j: [16, 11],
  }
goal:
  {
    a: [19, 5],
    b: [16, 5],
    c: [17.5, 8],
    d: [19, 11],
    e: [16, 11],
    f: [5, 5],
    g: [8, 5],
    h: [6.5, 8],
    i: [5, 11],
    j: [8, 11],
  }
options: { planner: constrained-motion, plannerOptions: { driveOnRight: true } }
