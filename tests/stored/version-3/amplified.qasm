OPENQASM 3.0;
// Incompressible Stokes flow on 4 x 4 cells, steady: method walk, degree 15.
// Registers, from the least significant bit:
//   axis0      bits 0-1: the cell along axis 0
//   axis1      bits 2-3: the cell along axis 1
//   site       bits 4-5: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 6-6: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 7-7: weighs the edges; kept at 0
//   outside    bits 8-8: flags closed faces; kept at 0
//   signal     bits 9-9: carries the polynomials; kept at 0
//   ancilla    23 qubit(s); the first is the flag
// Amplitude estimation: each bit of a shot is the flag after one run.
// Turn its counts into a number with: stokesc decode FILE COUNTS
// stokesc: {"version":3,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"solid":{"source":"x < 0.3 and y < 0.5","shape":[4,4],"cells":"eJw7wAAAAYIAwQ=="},"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":15,"eigenvalues":null,"measure":"mean","components":[0],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.08821307966863985,"kept":0.5625,"force":[1.0,0.0]},"device":null,"ancillas":23,"amplification":{"runs":[[7,1],[5,2],[3,7],[1,16]],"low":0.375,"high":0.75,"power":1},"folding":null}
include "stdgates.inc";

gate load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0 {
  ry(3.141592653589793) site_0;
  h axis0_0;
  h axis0_1;
  h axis1_0;
  h axis1_1;
  h coin_0;
  h signal_0;
}

gate mark_solid axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  cx axis0_1, ancilla_4;
  x ancilla_5;
  cx ancilla_4, ancilla_5;
  ccx ancilla_5, axis0_0, ancilla_6;
  cx ancilla_6, ancilla_5;
  ccx ancilla_4, axis0_0, ancilla_7;
  cx site_1, ancilla_8;
  x ancilla_9;
  cx ancilla_8, ancilla_9;
  ccx ancilla_9, site_0, ancilla_10;
  cx ancilla_10, ancilla_9;
  ccx ancilla_10, axis1_1, ancilla_11;
  cx ancilla_11, ancilla_10;
  ccx ancilla_8, site_0, ancilla_12;
  cx ancilla_12, ancilla_8;
  ccx ancilla_8, axis1_1, ancilla_13;
  cx ancilla_13, ancilla_8;
  ccx ancilla_13, axis1_0, ancilla_14;
  cx ancilla_14, ancilla_13;
  ccx ancilla_12, axis1_1, ancilla_15;
  cx ancilla_15, ancilla_12;
  ccx ancilla_12, axis1_0, ancilla_16;
  cx ancilla_16, ancilla_12;
  cx ancilla_4, ancilla_6;
  x ancilla_2;
  cx ancilla_6, ancilla_2;
  cx ancilla_7, ancilla_2;
  cx ancilla_8, ancilla_2;
  cx ancilla_14, ancilla_2;
  x ancilla_3;
  cx ancilla_6, ancilla_3;
  cx ancilla_10, ancilla_3;
  cx ancilla_12, ancilla_3;
  ccx ancilla_2, ancilla_3, ancilla_0;
  x ancilla_0;
  cx ancilla_6, ancilla_0;
}

gate parity site_0, site_1, coin_0 {
  cx site_1, site_0;
  h coin_0;
}

gate block_test site_0, coin_0, mass_0, ancilla_0, ancilla_1 {
  cx coin_0, site_0;
  ccx ancilla_0, site_0, coin_0;
  x coin_0;
  x mass_0;
  ccx coin_0, mass_0, ancilla_1;
}

gate mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  mark_solid axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  parity site_0, site_1, coin_0;
  block_test site_0, coin_0, mass_0, ancilla_0, ancilla_1;
}

gate phases ancilla_1 {
  rz(1.2309594173407743) ancilla_1;
}

gate undo_test site_0, coin_0, mass_0, ancilla_0, ancilla_1 {
  ccx coin_0, mass_0, ancilla_1;
  x mass_0;
  x coin_0;
  ccx ancilla_0, site_0, coin_0;
  cx coin_0, site_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate undo_mark_solid axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  cx ancilla_6, ancilla_0;
  x ancilla_0;
  ccx ancilla_2, ancilla_3, ancilla_0;
  cx ancilla_12, ancilla_3;
  cx ancilla_10, ancilla_3;
  cx ancilla_6, ancilla_3;
  x ancilla_3;
  cx ancilla_14, ancilla_2;
  cx ancilla_8, ancilla_2;
  cx ancilla_7, ancilla_2;
  cx ancilla_6, ancilla_2;
  x ancilla_2;
  cx ancilla_4, ancilla_6;
  cx ancilla_16, ancilla_12;
  ccx ancilla_12, axis1_0, ancilla_16;
  cx ancilla_15, ancilla_12;
  ccx ancilla_12, axis1_1, ancilla_15;
  cx ancilla_14, ancilla_13;
  ccx ancilla_13, axis1_0, ancilla_14;
  cx ancilla_13, ancilla_8;
  ccx ancilla_8, axis1_1, ancilla_13;
  cx ancilla_12, ancilla_8;
  ccx ancilla_8, site_0, ancilla_12;
  cx ancilla_11, ancilla_10;
  ccx ancilla_10, axis1_1, ancilla_11;
  cx ancilla_10, ancilla_9;
  ccx ancilla_9, site_0, ancilla_10;
  cx ancilla_8, ancilla_9;
  x ancilla_9;
  cx site_1, ancilla_8;
  ccx ancilla_4, axis0_0, ancilla_7;
  cx ancilla_6, ancilla_5;
  ccx ancilla_5, axis0_0, ancilla_6;
  cx ancilla_4, ancilla_5;
  x ancilla_5;
  cx axis0_1, ancilla_4;
}

gate unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  undo_test site_0, coin_0, mass_0, ancilla_0, ancilla_1;
  undo_parity site_0, site_1, coin_0;
  undo_mark_solid axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
}

gate undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0 {
  h coin_0;
  h axis1_1;
  h axis1_0;
  h axis0_1;
  h axis0_0;
  ry(-3.141592653589793) site_0;
}

gate turn_zero axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
  ccx axis0_0, axis0_1, ancilla_17;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_21, coin_0, ancilla_22;
  rz(-1.2309594173407743) outside_0;
  cx ancilla_22, outside_0;
  rz(1.2309594173407743) outside_0;
  cx ancilla_22, outside_0;
  ccx ancilla_21, coin_0, ancilla_22;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx axis0_0, axis0_1, ancilla_17;
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
}

gate load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0 {
  ry(3.141592653589793) site_0;
  h axis0_0;
  h axis0_1;
  h axis1_0;
  h axis1_1;
  h coin_0;
}

gate prepare axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  turn_zero axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
}

gate phases__2 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.2369762751575633) signal_0;
  cx ancilla_1, signal_0;
}

gate shift axis0_0, axis0_1, site_0, coin_0, ancilla_0 {
  x coin_0;
  h site_0;
  cx coin_0, site_0;
  h site_0;
  x coin_0;
  ccx coin_0, site_0, ancilla_0;
  ccx ancilla_0, axis0_0, axis0_1;
  cx ancilla_0, axis0_0;
  ccx coin_0, site_0, ancilla_0;
}

gate mix_sites site_0, site_1, mass_0 {
  ry(1.0068536854342678) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-1.0068536854342678) mass_0;
  cx site_0, site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  x mass_0;
  cx mass_0, site_0;
  x mass_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  cx site_0, site_1;
  ry(1.0068536854342678) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-1.0068536854342678) mass_0;
}

gate undo_shift axis1_0, axis1_1, site_1, coin_0, ancilla_0 {
  ccx coin_0, site_1, ancilla_0;
  cx ancilla_0, axis1_0;
  ccx ancilla_0, axis1_0, axis1_1;
  ccx coin_0, site_1, ancilla_0;
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
  x coin_0;
}

gate walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0 {
  shift axis0_0, axis0_1, site_0, coin_0, ancilla_0;
  shift axis1_0, axis1_1, site_1, coin_0, ancilla_0;
  mix_sites site_0, site_1, mass_0;
  undo_shift axis1_0, axis1_1, site_1, coin_0, ancilla_0;
  undo_shift axis0_0, axis0_1, site_0, coin_0, ancilla_0;
}

gate phases__3 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.994340853108778) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__4 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.3457311464205186) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__5 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.880613057199275) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__6 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.452286352458331) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__7 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.796377654245704) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__8 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.4994331493768955) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__9 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.795646124909857) signal_0;
  cx ancilla_1, signal_0;
}

gate flag_outside outside_0, ancilla_1 {
  h outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  h outside_0;
}

gate evolve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__2 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__3 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__4 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__5 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__6 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__7 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__8 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__9 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__9 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__8 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__7 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__6 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__5 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__4 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__3 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  flag_outside outside_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
}

gate add_sources signal_0 {
  rz(-6.1878016856118165) signal_0;
  h signal_0;
}

gate undo_turn_zero axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
  ccx axis0_0, axis0_1, ancilla_17;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_21, coin_0, ancilla_22;
  rz(1.2309594173407745) outside_0;
  cx ancilla_22, outside_0;
  rz(-1.2309594173407745) outside_0;
  cx ancilla_22, outside_0;
  ccx ancilla_21, coin_0, ancilla_22;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx axis0_0, axis0_1, ancilla_17;
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
}

gate undo_phases ancilla_1 {
  rz(-1.2309594173407745) ancilla_1;
}

gate read_out axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  add_sources signal_0;
  undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  undo_turn_zero axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
}

gate solve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  prepare axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  evolve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  read_out axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
}

gate reflect_marked axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9 {
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
  x mass_0;
  x outside_0;
  x signal_0;
  ccx axis0_0, axis0_1, ancilla_1;
  ccx ancilla_1, axis1_0, ancilla_2;
  ccx ancilla_2, axis1_1, ancilla_3;
  ccx ancilla_3, site_0, ancilla_4;
  ccx ancilla_4, site_1, ancilla_5;
  ccx ancilla_5, coin_0, ancilla_6;
  ccx ancilla_6, mass_0, ancilla_7;
  ccx ancilla_7, outside_0, ancilla_8;
  ccx ancilla_8, signal_0, ancilla_9;
  rz(3.141592653589793) ancilla_0;
  cx ancilla_9, ancilla_0;
  rz(-3.141592653589793) ancilla_0;
  cx ancilla_9, ancilla_0;
  ccx ancilla_8, signal_0, ancilla_9;
  ccx ancilla_7, outside_0, ancilla_8;
  ccx ancilla_6, mass_0, ancilla_7;
  ccx ancilla_5, coin_0, ancilla_6;
  ccx ancilla_4, site_1, ancilla_5;
  ccx ancilla_3, site_0, ancilla_4;
  ccx ancilla_2, axis1_1, ancilla_3;
  ccx ancilla_1, axis1_0, ancilla_2;
  ccx axis0_0, axis0_1, ancilla_1;
  x signal_0;
  x outside_0;
  x mass_0;
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
}

gate phases__10 ancilla_1 {
  rz(1.2309594173407745) ancilla_1;
}

gate turn_zero__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
  ccx axis0_0, axis0_1, ancilla_17;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_21, coin_0, ancilla_22;
  cx ancilla_22, outside_0;
  rz(1.2309594173407745) outside_0;
  cx ancilla_22, outside_0;
  rz(-1.2309594173407745) outside_0;
  ccx ancilla_21, coin_0, ancilla_22;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx axis0_0, axis0_1, ancilla_17;
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
}

gate undo_add_sources signal_0 {
  h signal_0;
  rz(6.1878016856118165) signal_0;
}

gate undo_read_out axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases__10 ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  turn_zero__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  undo_add_sources signal_0;
}

gate undo_flag_outside outside_0, ancilla_1 {
  h outside_0;
  cx ancilla_1, outside_0;
  rz(1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  rz(1.5707963267948966) outside_0;
  h outside_0;
}

gate undo_phases__2 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(2.994340853108778) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__3 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(3.3457311464205186) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__4 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(2.880613057199275) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__5 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(3.452286352458331) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__6 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(2.796377654245704) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__7 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(3.4994331493768955) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__8 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(2.795646124909857) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_phases__9 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(3.2369762751575633) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_evolve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_flag_outside outside_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__2 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__3 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__4 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__5 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__6 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__7 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__8 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__8 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__7 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__6 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__5 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__4 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__3 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__2 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__9 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
}

gate undo_turn_zero__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
  ccx axis0_0, axis0_1, ancilla_17;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_21, coin_0, ancilla_22;
  cx ancilla_22, outside_0;
  rz(-1.2309594173407743) outside_0;
  cx ancilla_22, outside_0;
  rz(1.2309594173407743) outside_0;
  ccx ancilla_21, coin_0, ancilla_22;
  ccx ancilla_20, site_1, ancilla_21;
  ccx ancilla_19, site_0, ancilla_20;
  ccx ancilla_18, axis1_1, ancilla_19;
  ccx ancilla_17, axis1_0, ancilla_18;
  ccx axis0_0, axis0_1, ancilla_17;
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
}

gate undo_phases__10 ancilla_1 {
  rz(-1.2309594173407743) ancilla_1;
}

gate undo_load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0 {
  h signal_0;
  h coin_0;
  h axis1_1;
  h axis1_0;
  h axis0_1;
  h axis0_0;
  ry(-3.141592653589793) site_0;
}

gate undo_prepare axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  undo_load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  undo_turn_zero__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, outside_0, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_phases__10 ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_load_data__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0;
}

gate undo_solve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  undo_read_out axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  undo_evolve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  undo_prepare axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
}

gate iterate axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  reflect_marked axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9;
  undo_solve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  reflect_marked axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9;
  solve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
}

gate iterate_x2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22 {
  iterate axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
  iterate axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18, ancilla_19, ancilla_20, ancilla_21, ancilla_22;
}

gate turn_if_marked axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9 {
  x axis0_0;
  x axis0_1;
  x axis1_0;
  x axis1_1;
  x site_0;
  x site_1;
  x coin_0;
  x mass_0;
  x outside_0;
  x signal_0;
  ccx axis0_0, axis0_1, ancilla_1;
  ccx ancilla_1, axis1_0, ancilla_2;
  ccx ancilla_2, axis1_1, ancilla_3;
  ccx ancilla_3, site_0, ancilla_4;
  ccx ancilla_4, site_1, ancilla_5;
  ccx ancilla_5, coin_0, ancilla_6;
  ccx ancilla_6, mass_0, ancilla_7;
  ccx ancilla_7, outside_0, ancilla_8;
  ccx ancilla_8, signal_0, ancilla_9;
  rz(1.5707963267948966) ancilla_0;
  cx ancilla_9, ancilla_0;
  rz(-1.5707963267948966) ancilla_0;
  cx ancilla_9, ancilla_0;
  ccx ancilla_8, signal_0, ancilla_9;
  ccx ancilla_7, outside_0, ancilla_8;
  ccx ancilla_6, mass_0, ancilla_7;
  ccx ancilla_5, coin_0, ancilla_6;
  ccx ancilla_4, site_1, ancilla_5;
  ccx ancilla_3, site_0, ancilla_4;
  ccx ancilla_2, axis1_1, ancilla_3;
  ccx ancilla_1, axis1_0, ancilla_2;
  ccx axis0_0, axis0_1, ancilla_1;
  x signal_0;
  x outside_0;
  x mass_0;
  x coin_0;
  x site_1;
  x site_0;
  x axis1_1;
  x axis1_0;
  x axis0_1;
  x axis0_0;
}

gate raise_flag axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9 {
  h ancilla_0;
  turn_if_marked axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9;
  h ancilla_0;
}

qubit[2] axis0;
qubit[2] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[1] outside;
qubit[1] signal;
qubit[23] ancilla;
bit[26] meas;

solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate_x2 axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[0] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate_x2 axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[1] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate_x2 axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[2] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[3] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[4] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[5] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[6] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[7] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[8] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
iterate axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[9] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[10] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[11] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[12] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[13] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[14] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[15] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[16] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[17] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[18] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[19] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[20] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[21] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[22] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[23] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[24] = measure ancilla[0];

reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset outside;
reset signal;
reset ancilla;
solve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18], ancilla[19], ancilla[20], ancilla[21], ancilla[22];
raise_flag axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9];
meas[25] = measure ancilla[0];
