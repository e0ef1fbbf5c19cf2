<?xml version="1.0"?>
<!-- Ten like modules, each of which bends two ways and extends. A last joint rolls the bar. -->
<robot name="trunk">
  <link name="base"/>
  <joint name="sway1" type="revolute">
    <parent link="base"/><child link="cross1"/><origin xyz="0 0 0.1"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross1"/>
  <joint name="bend1" type="revolute">
    <parent link="cross1"/><child link="sleeve1"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve1">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend1" type="prismatic">
    <parent link="sleeve1"/><child link="rod1"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod1">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway2" type="revolute">
    <parent link="rod1"/><child link="cross2"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross2"/>
  <joint name="bend2" type="revolute">
    <parent link="cross2"/><child link="sleeve2"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve2">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend2" type="prismatic">
    <parent link="sleeve2"/><child link="rod2"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod2">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway3" type="revolute">
    <parent link="rod2"/><child link="cross3"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross3"/>
  <joint name="bend3" type="revolute">
    <parent link="cross3"/><child link="sleeve3"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve3">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend3" type="prismatic">
    <parent link="sleeve3"/><child link="rod3"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod3">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway4" type="revolute">
    <parent link="rod3"/><child link="cross4"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross4"/>
  <joint name="bend4" type="revolute">
    <parent link="cross4"/><child link="sleeve4"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve4">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend4" type="prismatic">
    <parent link="sleeve4"/><child link="rod4"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod4">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway5" type="revolute">
    <parent link="rod4"/><child link="cross5"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross5"/>
  <joint name="bend5" type="revolute">
    <parent link="cross5"/><child link="sleeve5"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve5">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend5" type="prismatic">
    <parent link="sleeve5"/><child link="rod5"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod5">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway6" type="revolute">
    <parent link="rod5"/><child link="cross6"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross6"/>
  <joint name="bend6" type="revolute">
    <parent link="cross6"/><child link="sleeve6"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve6">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend6" type="prismatic">
    <parent link="sleeve6"/><child link="rod6"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod6">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway7" type="revolute">
    <parent link="rod6"/><child link="cross7"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross7"/>
  <joint name="bend7" type="revolute">
    <parent link="cross7"/><child link="sleeve7"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve7">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend7" type="prismatic">
    <parent link="sleeve7"/><child link="rod7"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod7">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway8" type="revolute">
    <parent link="rod7"/><child link="cross8"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross8"/>
  <joint name="bend8" type="revolute">
    <parent link="cross8"/><child link="sleeve8"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve8">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend8" type="prismatic">
    <parent link="sleeve8"/><child link="rod8"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod8">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway9" type="revolute">
    <parent link="rod8"/><child link="cross9"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross9"/>
  <joint name="bend9" type="revolute">
    <parent link="cross9"/><child link="sleeve9"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve9">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend9" type="prismatic">
    <parent link="sleeve9"/><child link="rod9"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod9">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="sway10" type="revolute">
    <parent link="rod9"/><child link="cross10"/><origin xyz="0 0 0.2"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="cross10"/>
  <joint name="bend10" type="revolute">
    <parent link="cross10"/><child link="sleeve10"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="100" velocity="1"/>
  </joint>
  <link name="sleeve10">
    <collision><origin xyz="0 0 0.15"/><geometry><cylinder radius="0.035" length="0.24"/></geometry></collision>
  </link>
  <joint name="extend10" type="prismatic">
    <parent link="sleeve10"/><child link="rod10"/><origin xyz="0 0 0.12"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.15" effort="100" velocity="1"/>
  </joint>
  <link name="rod10">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.02" length="0.2"/></geometry></collision>
  </link>
  <joint name="roll" type="revolute">
    <parent link="rod10"/><child link="bar"/><origin xyz="0 0 0.22"/><axis xyz="0 0 1"/>
    <limit lower="-3.1416" upper="3.1416" effort="100" velocity="1"/>
  </joint>
  <link name="bar">
    <collision><origin xyz="0 0 0" rpy="0 1.5707963 0"/><geometry><cylinder radius="0.02" length="0.9"/></geometry></collision>
  </link>
</robot>
