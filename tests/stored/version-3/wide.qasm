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
//   sign       bits 10-10: the difference of its two outcomes is the signed field
//   ancilla    17 qubits that end at 0; not measured
// Turn its counts into a number with: stokesc decode FILE COUNTS
// stokesc: {"version":3,"problem":{"model":"incompressible","d":2,"nx":2,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"solid":{"source":"x < 0.3 and y < 0.5","shape":[4,4],"cells":"eJw7wAAAAYIAwQ=="},"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":15,"eigenvalues":null,"measure":"mean","components":[0],"axes":[2,2],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.1247521336460888,"kept":0.4,"force":[1.0,0.0]},"device":null,"ancillas":17,"folding":null}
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

gate load_reference site_0, sign_0 {
  cx sign_0, site_0;
  ry(-1.2246467991473532e-16) site_0;
  rz(-3.141592653589793) sign_0;
}

gate prepare axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0;
  load_reference site_0, sign_0;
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

gate phases signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.2369762751575633) signal_0;
  cx ancilla_1, signal_0;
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

gate phases__2 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.994340853108778) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__3 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.3457311464205186) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__4 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.880613057199275) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__5 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.452286352458331) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__6 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.796377654245704) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__7 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.4994331493768955) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__8 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.795646124909857) signal_0;
  cx ancilla_1, signal_0;
}

gate find_odd sign_0, ancilla_0 {
  h ancilla_0;
  rz(-1.5707963267948966) ancilla_0;
  cx ancilla_0, sign_0;
  rz(-1.5707963267948966) sign_0;
  cx ancilla_0, sign_0;
  h ancilla_0;
}

gate mix_sites__2 site_0, site_1, mass_0, ancilla_0 {
  ry(1.0068536854342678) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-1.0068536854342678) mass_0;
  cx site_0, site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  x mass_0;
  ccx ancilla_0, mass_0, site_0;
  x mass_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  cx site_0, site_1;
  ry(1.0068536854342678) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-1.0068536854342678) mass_0;
}

gate undo_find_odd sign_0, ancilla_0 {
  h ancilla_0;
  rz(1.5707963267948966) ancilla_0;
  cx ancilla_0, sign_0;
  rz(1.5707963267948966) sign_0;
  cx ancilla_0, sign_0;
  h ancilla_0;
}

gate walk_step__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, sign_0, ancilla_0, ancilla_1 {
  find_odd sign_0, ancilla_0;
  shift axis0_0, axis0_1, site_0, coin_0, ancilla_1;
  shift axis1_0, axis1_1, site_1, coin_0, ancilla_1;
  mix_sites__2 site_0, site_1, mass_0, ancilla_0;
  undo_shift axis1_0, axis1_1, site_1, coin_0, ancilla_1;
  undo_shift axis0_0, axis0_1, site_0, coin_0, ancilla_1;
  undo_find_odd sign_0, ancilla_0;
}

gate flag_outside outside_0, ancilla_1 {
  h outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  h outside_0;
}

gate evolve axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, outside_0, signal_0, sign_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  phases signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0;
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
  phases__2 signal_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  walk_step__2 axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, sign_0, ancilla_0, ancilla_1;
  mark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  flag_outside outside_0, ancilla_1;
  unmark_geometry axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
}

gate add_sources signal_0 {
  rz(-6.1878016856118165) signal_0;
  h signal_0;
}

gate weigh axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0 {
  h coin_0;
  h axis1_1;
  h axis1_0;
  h axis0_1;
  h axis0_0;
  ry(-3.141592653589793) site_0;
}

gate gather_reference site_0, signal_0, sign_0 {
  cx sign_0, site_0;
  ry(1.2246467991473532e-16) site_0;
  rz(-1.5707963267948966) signal_0;
  ry(0.09538362156777286) signal_0;
  cx sign_0, signal_0;
  ry(-0.09538362156777286) signal_0;
  rz(-3.141592653589793) sign_0;
}

gate read_out axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0, signal_0, sign_0 {
  add_sources signal_0;
  weigh axis0_0, axis0_1, axis1_0, axis1_1, site_0, coin_0;
  gather_reference site_0, signal_0, sign_0;
  h sign_0;
}

qubit[2] axis0;
qubit[2] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[1] outside;
qubit[1] signal;
qubit[1] sign;
qubit[17] ancilla;
bit[11] meas;

prepare axis0[0], axis0[1], axis1[0], axis1[1], site[0], coin[0], signal[0], sign[0];
evolve axis0[0], axis0[1], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], outside[0], signal[0], sign[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
read_out axis0[0], axis0[1], axis1[0], axis1[1], site[0], coin[0], signal[0], sign[0];

meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis1[0];
meas[3] = measure axis1[1];
meas[4] = measure site[0];
meas[5] = measure site[1];
meas[6] = measure coin[0];
meas[7] = measure mass[0];
meas[8] = measure outside[0];
meas[9] = measure signal[0];
meas[10] = measure sign[0];
