# A round robot crosses a ROS map, from an office to the last aisle, and keeps away from the shelves where it can.
version: 1
robot: { type: disc, radius: 0.25 }
world: { map: stockroom/map.yaml }
start: [0, 5]
goal: [10, 6]
options: { planner: astar, plannerOptions: { wallCost: 3, wallRange: 0.5 } }
