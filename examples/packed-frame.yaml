# Flat parts that fit with no play come out of a frame. The fork and the tongue can leave it only together.
version: 1
task: assembly
parts:
  - {
      name: frame,
      polygon: [[0, 0], [10, 0], [10, 6], [9, 6], [9, 1], [7, 1], [7, 2], [6, 2], [6, 1], [1, 1], [1, 6], [0, 6]],
    }
  - { name: fork, polygon: [[1, 1], [4, 1], [4, 2], [2, 2], [2, 3], [4, 3], [4, 4], [1, 4]] }
  - { name: tongue, polygon: [[4, 1], [6, 1], [6, 4], [4, 4], [4, 3], [2, 3], [2, 2], [4, 2]] }
  - { name: wedge, polygon: [[7, 1], [9, 1], [9, 2], [6, 4], [6, 2], [7, 2]] }
  - { name: block, polygon: [[6, 4], [9, 2], [9, 5], [6, 5]] }
  - { name: lid, polygon: [[1, 4], [6, 4], [6, 5], [9, 5], [9, 6], [1, 6]] }
fixed: frame
