# A disc among star-shaped obstacles in a star-shaped room. The arms of the cross trap plain descent
# (--planner potential-field), but a navigation function has no minimum there.
version: 1
robot: { type: disc, radius: 0.15 }
world:
  bounds: { min: [0, 0], max: [14, 10] }
  obstacles:
    - name: room
      polygon: [[0, 0], [14, 0], [14, 10], [0, 10]]
      holes:
        [[[0.3, 1.5], [4, 0.3], [7, 1], [10.5, 0.3], [13.7, 2], [13.7, 8.5], [10, 9.7], [7, 9], [3.5, 9.7], [0.3, 8]]]
    - name: cross
      polygon: [[1.6, 1.6], [0, 0.6], [-1.6, 1.6], [-0.6, 0], [-1.6, -1.6], [0, -0.6], [1.6, -1.6], [0.6, 0]]
      position: [5, 5]
    - name: dart
      polygon: [[0.9, 0], [-0.9, 1.2], [-0.3, 0], [-0.9, -1.2]]
      position: [9.8, 6.6]
    - { name: pillar, circle: { radius: 0.8 }, position: [9.5, 3] }
    - { name: post, circle: { radius: 0.4 }, position: [2, 7.3] }
start: [1.2, 4.7]
goal: [12.6, 5.4]
options: { planner: navigation-function, shorten: false }
