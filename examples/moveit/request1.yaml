# A moveit_msgs/MotionPlanRequest: heron swings past the post, to a goal of joint values.
group_name: arm
allowed_planning_time: 5
start_state:
  joint_state:
    name: [pan, lift, upper_roll, bend, lower_roll, tilt, spin]
    position: [0, -0.6, 0, 1.9, 0, 1.2, 0]
goal_constraints:
  - joint_constraints:
      - { joint_name: pan, position: 1.5 }
      - { joint_name: lift, position: 0.6 }
      - { joint_name: upper_roll, position: 0 }
      - { joint_name: bend, position: 1.2 }
      - { joint_name: lower_roll, position: 0 }
      - { joint_name: tilt, position: 0.8 }
      - { joint_name: spin, position: 0 }
