OPENQASM 3.0;
// Incompressible Stokes flow on 4 x 4 cells: the permeability, in parts.
// Registers, from the least significant bit:
//   q          bits 0-29: each part's registers, as its entry in the manifest has them
// The parts run in turn, and write the bits 0-10, 11-21, 22-32.
// Turn its counts into numbers with: stokesc decode FILE COUNTS
// stokesc: {"version":4,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":null,"corners":"rounded","unit":"mm","system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":"x + y < 0.6","shape":[4,4],"cells":"eJw7wQAAAZIAyQ=="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":17,"eigenvalues":null,"measure":"permeability","place":[null,null,null],"part":null,"components":[0],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"entries":[[1.0,0.0,0.0],[0.5,0.5,-0.5],[0.5,0.5,-0.5],[0.0,1.0,0.0]],"component":null,"force":null,"place":[null,null,null]},"device":null,"ancillas":0,"amplification":null,"estimator":{"name":"parts","parts":[{"version":4,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["1.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":null,"corners":"rounded","unit":"mm","system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":"x + y < 0.6","shape":[4,4],"cells":"eJw7wQAAAZIAyQ=="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.05,"degree":17,"eigenvalues":null,"measure":"mean","place":[null,null,null],"part":null,"components":[0],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.09819746132274185,"kept":0.42,"force":[1.0,0.0]},"device":null,"ancillas":19,"amplification":null,"estimator":null,"folding":null},{"version":4,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["0.0","1.0"],"weights":["0.0","1.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":null,"corners":"rounded","unit":"mm","system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":"x + y < 0.6","shape":[4,4],"cells":"eJw7wQAAAZIAyQ=="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.05,"degree":17,"eigenvalues":null,"measure":"mean","place":[null,null,null],"part":null,"components":[1],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.09819746132274185,"kept":0.42,"force":[0.0,1.0]},"device":null,"ancillas":19,"amplification":null,"estimator":null,"folding":null},{"version":4,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","-1.0"],"weights":["1.0","-1.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":null,"corners":"rounded","unit":"mm","system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":"x + y < 0.6","shape":[4,4],"cells":"eJw7wQAAAZIAyQ=="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.046,"degree":17,"eigenvalues":null,"measure":"weighted","place":[null,null,null],"part":null,"components":[0,1],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.19639492264548367,"kept":0.43,"force":null},"device":null,"ancillas":19,"amplification":null,"estimator":null,"folding":null}]}}
include "stdgates.inc";

gate load_data q_0, q_1, q_2, q_3, q_4, q_6, q_9 {
  ry(3.141592653589793) q_4;
  h q_0;
  h q_1;
  h q_2;
  h q_3;
  h q_6;
  h q_9;
}

gate load_reference q_4, q_10 {
  cx q_10, q_4;
  ry(-1.2246467991473532e-16) q_4;
  rz(-3.141592653589793) q_10;
}

gate prepare q_0, q_1, q_2, q_3, q_4, q_6, q_9, q_10 {
  ry(1.2309594173407745) q_10;
  load_data q_0, q_1, q_2, q_3, q_4, q_6, q_9;
  load_reference q_4, q_10;
}

gate mark_solid q_0, q_1, q_2, q_3, q_4, q_5, q_11, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29 {
  cx q_1, q_15;
  x q_16;
  cx q_15, q_16;
  ccx q_16, q_0, q_17;
  cx q_17, q_16;
  ccx q_15, q_0, q_18;
  cx q_3, q_19;
  x q_20;
  cx q_19, q_20;
  ccx q_20, q_2, q_21;
  cx q_21, q_20;
  ccx q_19, q_2, q_22;
  cx q_22, q_19;
  cx q_15, q_17;
  cx q_5, q_23;
  x q_24;
  cx q_23, q_24;
  ccx q_24, q_4, q_25;
  cx q_25, q_24;
  ccx q_23, q_4, q_26;
  cx q_26, q_23;
  x q_13;
  cx q_15, q_13;
  cx q_18, q_13;
  cx q_21, q_13;
  x q_14;
  cx q_17, q_14;
  cx q_18, q_14;
  cx q_20, q_14;
  ccx q_13, q_14, q_27;
  x q_27;
  cx q_17, q_27;
  cx q_18, q_27;
  ccx q_25, q_27, q_11;
  cx q_18, q_13;
  cx q_18, q_14;
  cx q_22, q_14;
  ccx q_13, q_14, q_28;
  x q_28;
  cx q_17, q_28;
  ccx q_23, q_28, q_11;
  cx q_15, q_13;
  cx q_17, q_13;
  cx q_18, q_13;
  cx q_21, q_13;
  cx q_22, q_13;
  cx q_22, q_14;
  ccx q_13, q_14, q_29;
  x q_29;
  cx q_17, q_29;
  ccx q_26, q_29, q_11;
}

gate parity q_4, q_5, q_6 {
  cx q_5, q_4;
  h q_6;
}

gate block_test q_4, q_6, q_7, q_11, q_12 {
  cx q_6, q_4;
  ccx q_11, q_4, q_6;
  x q_6;
  x q_7;
  ccx q_6, q_7, q_12;
}

gate mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29 {
  mark_solid q_0, q_1, q_2, q_3, q_4, q_5, q_11, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  parity q_4, q_5, q_6;
  block_test q_4, q_6, q_7, q_11, q_12;
}

gate phases q_9, q_12 {
  cx q_12, q_9;
  rz(-3.064945288078161) q_9;
  cx q_12, q_9;
}

gate undo_test q_4, q_6, q_7, q_11, q_12 {
  ccx q_6, q_7, q_12;
  x q_7;
  x q_6;
  ccx q_11, q_4, q_6;
  cx q_6, q_4;
}

gate undo_parity q_4, q_5, q_6 {
  h q_6;
  cx q_5, q_4;
}

gate undo_mark_solid q_0, q_1, q_2, q_3, q_4, q_5, q_11, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29 {
  ccx q_26, q_29, q_11;
  cx q_17, q_29;
  x q_29;
  ccx q_13, q_14, q_29;
  cx q_22, q_14;
  cx q_22, q_13;
  cx q_21, q_13;
  cx q_18, q_13;
  cx q_17, q_13;
  cx q_15, q_13;
  ccx q_23, q_28, q_11;
  cx q_17, q_28;
  x q_28;
  ccx q_13, q_14, q_28;
  cx q_22, q_14;
  cx q_18, q_14;
  cx q_18, q_13;
  ccx q_25, q_27, q_11;
  cx q_18, q_27;
  cx q_17, q_27;
  x q_27;
  ccx q_13, q_14, q_27;
  cx q_20, q_14;
  cx q_18, q_14;
  cx q_17, q_14;
  x q_14;
  cx q_21, q_13;
  cx q_18, q_13;
  cx q_15, q_13;
  x q_13;
  cx q_26, q_23;
  ccx q_23, q_4, q_26;
  cx q_25, q_24;
  ccx q_24, q_4, q_25;
  cx q_23, q_24;
  x q_24;
  cx q_5, q_23;
  cx q_15, q_17;
  cx q_22, q_19;
  ccx q_19, q_2, q_22;
  cx q_21, q_20;
  ccx q_20, q_2, q_21;
  cx q_19, q_20;
  x q_20;
  cx q_3, q_19;
  ccx q_15, q_0, q_18;
  cx q_17, q_16;
  ccx q_16, q_0, q_17;
  cx q_15, q_16;
  x q_16;
  cx q_1, q_15;
}

gate unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29 {
  undo_test q_4, q_6, q_7, q_11, q_12;
  undo_parity q_4, q_5, q_6;
  undo_mark_solid q_0, q_1, q_2, q_3, q_4, q_5, q_11, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
}

gate shift q_0, q_1, q_4, q_6, q_11 {
  x q_6;
  h q_4;
  cx q_6, q_4;
  h q_4;
  x q_6;
  ccx q_6, q_4, q_11;
  ccx q_11, q_0, q_1;
  cx q_11, q_0;
  ccx q_6, q_4, q_11;
}

gate mix_sites q_4, q_5, q_7 {
  ry(0.9326801236225958) q_7;
  ccx q_4, q_5, q_7;
  ry(-0.9326801236225958) q_7;
  cx q_4, q_5;
  ry(0.7853981633974483) q_4;
  cx q_4, q_5;
  x q_7;
  cx q_7, q_4;
  x q_7;
  cx q_4, q_5;
  ry(-0.7853981633974483) q_4;
  cx q_4, q_5;
  ry(0.9326801236225958) q_7;
  ccx q_4, q_5, q_7;
  ry(-0.9326801236225958) q_7;
}

gate undo_shift q_2, q_3, q_5, q_6, q_11 {
  ccx q_6, q_5, q_11;
  cx q_11, q_2;
  ccx q_11, q_2, q_3;
  ccx q_6, q_5, q_11;
  x q_6;
  h q_5;
  cx q_6, q_5;
  h q_5;
  x q_6;
}

gate walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11 {
  shift q_0, q_1, q_4, q_6, q_11;
  shift q_2, q_3, q_5, q_6, q_11;
  mix_sites q_4, q_5, q_7;
  undo_shift q_2, q_3, q_5, q_6, q_11;
  undo_shift q_0, q_1, q_4, q_6, q_11;
}

gate phases__2 q_9, q_12 {
  cx q_12, q_9;
  rz(-3.2587342443711598) q_9;
  cx q_12, q_9;
}

gate phases__3 q_9, q_12 {
  cx q_12, q_9;
  rz(-2.979089074355596) q_9;
  cx q_12, q_9;
}

gate phases__4 q_9, q_12 {
  cx q_12, q_9;
  rz(-3.351568591338852) q_9;
  cx q_12, q_9;
}

gate phases__5 q_9, q_12 {
  cx q_12, q_9;
  rz(-2.886119935242469) q_9;
  cx q_12, q_9;
}

gate phases__6 q_9, q_12 {
  cx q_12, q_9;
  rz(-3.435353537398293) q_9;
  cx q_12, q_9;
}

gate phases__7 q_9, q_12 {
  cx q_12, q_9;
  rz(-2.8222732444607317) q_9;
  cx q_12, q_9;
}

gate phases__8 q_9, q_12 {
  cx q_12, q_9;
  rz(-3.469445587827752) q_9;
  cx q_12, q_9;
}

gate phases__9 q_9, q_12 {
  cx q_12, q_9;
  rz(-2.823762473990386) q_9;
  cx q_12, q_9;
}

gate phases__10 q_9, q_12 {
  cx q_12, q_9;
  rz(-2.9790890743555964) q_9;
  cx q_12, q_9;
}

gate find_odd q_10, q_11 {
  h q_11;
  rz(-1.5707963267948966) q_11;
  cx q_11, q_10;
  rz(-1.5707963267948966) q_10;
  cx q_11, q_10;
  h q_11;
}

gate mix_sites__2 q_4, q_5, q_7, q_11 {
  ry(0.9326801236225958) q_7;
  ccx q_4, q_5, q_7;
  ry(-0.9326801236225958) q_7;
  cx q_4, q_5;
  ry(0.7853981633974483) q_4;
  cx q_4, q_5;
  x q_7;
  ccx q_11, q_7, q_4;
  x q_7;
  cx q_4, q_5;
  ry(-0.7853981633974483) q_4;
  cx q_4, q_5;
  ry(0.9326801236225958) q_7;
  ccx q_4, q_5, q_7;
  ry(-0.9326801236225958) q_7;
}

gate undo_find_odd q_10, q_11 {
  h q_11;
  rz(1.5707963267948966) q_11;
  cx q_11, q_10;
  rz(1.5707963267948966) q_10;
  cx q_11, q_10;
  h q_11;
}

gate walk_step__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_10, q_11, q_12 {
  find_odd q_10, q_11;
  shift q_0, q_1, q_4, q_6, q_12;
  shift q_2, q_3, q_5, q_6, q_12;
  mix_sites__2 q_4, q_5, q_7, q_11;
  undo_shift q_2, q_3, q_5, q_6, q_12;
  undo_shift q_0, q_1, q_4, q_6, q_12;
  undo_find_odd q_10, q_11;
}

gate flag_outside q_8, q_12 {
  h q_8;
  rz(-1.5707963267948966) q_8;
  cx q_12, q_8;
  rz(-1.5707963267948966) q_8;
  cx q_12, q_8;
  h q_8;
}

gate evolve q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_8, q_9, q_10, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29 {
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__2 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__3 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__4 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__5 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__6 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__7 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__8 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__9 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__9 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__8 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__7 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__6 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__5 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__4 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__10 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  phases__2 q_9, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  walk_step__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_10, q_11, q_12;
  mark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
  flag_outside q_8, q_12;
  unmark_geometry q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_7, q_11, q_12, q_13, q_14, q_15, q_16, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24, q_25, q_26, q_27, q_28, q_29;
}

gate add_sources q_9 {
  rz(-0.07664736551163209) q_9;
  h q_9;
}

gate weigh q_0, q_1, q_2, q_3, q_4, q_6 {
  h q_6;
  h q_3;
  h q_2;
  h q_1;
  h q_0;
  ry(-3.141592653589793) q_4;
}

gate gather_reference q_4, q_9, q_10 {
  cx q_10, q_4;
  ry(1.2246467991473532e-16) q_4;
  rz(1.5707963267948966) q_9;
  ry(0.07664736551163577) q_9;
  cx q_10, q_9;
  ry(-0.07664736551163577) q_9;
  rz(-3.141592653589793) q_10;
}

gate read_out q_0, q_1, q_2, q_3, q_4, q_6, q_9, q_10 {
  add_sources q_9;
  weigh q_0, q_1, q_2, q_3, q_4, q_6;
  gather_reference q_4, q_9, q_10;
  h q_10;
}

gate load_data__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_9, q_10 {
  ry(4.71238898038469) q_5;
  ry(3.141592653589793) q_4;
  rz(-3.141592653589793) q_5;
  ry(0.7853981633974482) q_5;
  cx q_10, q_5;
  ry(-0.7853981633974482) q_5;
  rz(3.141592653589793) q_5;
  cx q_5, q_4;
  h q_0;
  h q_1;
  h q_2;
  h q_3;
  h q_6;
  h q_9;
}

gate load_reference__2 q_4, q_10 {
  ry(1.2246467991473532e-16) q_4;
  cx q_10, q_4;
  ry(-1.2246467991473532e-16) q_4;
  rz(3.141592653589793) q_10;
}

gate prepare__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_9, q_10 {
  ry(1.2309594173407745) q_10;
  load_data__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_9, q_10;
  load_reference__2 q_4, q_10;
}

gate weigh__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6 {
  h q_6;
  h q_3;
  h q_2;
  h q_1;
  h q_0;
  cx q_5, q_4;
  ry(-3.141592653589793) q_4;
  ry(-3.9269908169872414) q_5;
}

gate gather_reference__2 q_4, q_5, q_9, q_10 {
  cx q_10, q_4;
  ry(1.2246467991473532e-16) q_4;
  cx q_10, q_5;
  ry(-0.7853981633974482) q_5;
  rz(1.5707963267948966) q_9;
  ry(0.07664736551163577) q_9;
  cx q_10, q_9;
  ry(-0.07664736551163577) q_9;
  rz(-3.141592653589793) q_10;
}

gate read_out__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6, q_9, q_10 {
  add_sources q_9;
  weigh__2 q_0, q_1, q_2, q_3, q_4, q_5, q_6;
  gather_reference__2 q_4, q_5, q_9, q_10;
  h q_10;
}

qubit[30] q;
bit[33] meas;

prepare q[0], q[1], q[2], q[3], q[4], q[6], q[9], q[10];
evolve q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9], q[10], q[11], q[12], q[13], q[14], q[15], q[16], q[17], q[18], q[19], q[20], q[21], q[22], q[23], q[24], q[25], q[26], q[27], q[28], q[29];
read_out q[0], q[1], q[2], q[3], q[4], q[6], q[9], q[10];
meas[0] = measure q[0];
meas[1] = measure q[1];
meas[2] = measure q[2];
meas[3] = measure q[3];
meas[4] = measure q[4];
meas[5] = measure q[5];
meas[6] = measure q[6];
meas[7] = measure q[7];
meas[8] = measure q[8];
meas[9] = measure q[9];
meas[10] = measure q[10];
reset q;
prepare q[0], q[1], q[2], q[3], q[5], q[6], q[9], q[10];
evolve q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9], q[10], q[11], q[12], q[13], q[14], q[15], q[16], q[17], q[18], q[19], q[20], q[21], q[22], q[23], q[24], q[25], q[26], q[27], q[28], q[29];
read_out q[0], q[1], q[2], q[3], q[5], q[6], q[9], q[10];
meas[11] = measure q[0];
meas[12] = measure q[1];
meas[13] = measure q[2];
meas[14] = measure q[3];
meas[15] = measure q[4];
meas[16] = measure q[5];
meas[17] = measure q[6];
meas[18] = measure q[7];
meas[19] = measure q[8];
meas[20] = measure q[9];
meas[21] = measure q[10];
reset q;
prepare__2 q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[9], q[10];
evolve q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9], q[10], q[11], q[12], q[13], q[14], q[15], q[16], q[17], q[18], q[19], q[20], q[21], q[22], q[23], q[24], q[25], q[26], q[27], q[28], q[29];
read_out__2 q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[9], q[10];
meas[22] = measure q[0];
meas[23] = measure q[1];
meas[24] = measure q[2];
meas[25] = measure q[3];
meas[26] = measure q[4];
meas[27] = measure q[5];
meas[28] = measure q[6];
meas[29] = measure q[7];
meas[30] = measure q[8];
meas[31] = measure q[9];
meas[32] = measure q[10];
