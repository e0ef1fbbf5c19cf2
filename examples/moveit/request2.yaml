# A moveit_msgs/MotionPlanRequest: heron brings its palm to a place above the table.
group_name: arm
allowed_planning_time: 5
start_state:
  joint_state:
    name: [pan, lift, upper_roll, bend, lower_roll, tilt, spin]
    position: [0, -0.6, 0, 1.9, 0, 1.2, 0]
goal_constraints:
  - position_constraints:
      - link_name: palm
        constraint_region:
          primitives: [{ type: sphere, dimensions: [0.005] }]
          primitive_poses: [{ position: [0.5, -0.2, 0.3], orientation: [0, 0, 0, 1] }]
