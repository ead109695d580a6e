OPENQASM 3.0;
// Incompressible Stokes flow on 3 x 2 cells, steady: method walk, degree 19.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-3: the cell along axis 1
//   site       bits 4-5: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 6-6: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 7-7: weighs the edges; kept at 0
//   outside    bits 8-8: flags closed faces; kept at 0
//   signal     bits 9-9: carries the polynomials; kept at 0
//   sign       bits 10-10: the difference of its two outcomes is the signed field
//   ancilla    17 in all, which start at 0
// Turn its counts into a number with: stokesc decode FILE COUNTS
// stokesc: {"version":4,"problem":{"model":"incompressible","d":2,"nx":[2,1],"length":[0.003,0.002],"viscosity":1e-06,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["0.0","0.0"],"weights":["0.0","0.0"],"boundary":{"x-":[{"flow_rate":"1e-11","sha256":"ebb4bf903c1e4dee84797719f94ad00f61c4f6e949ab06ac71384d2140b81bd4"},"0.0"],"y-":["0.0","0.0"],"y+":["0.0","0.0"]},"open":{"x+":"0.0"},"slip":[],"inlets":["x-"],"density":1000.0,"cells":[3,2],"corners":"rounded","unit":"m","system":"SI","depth":0.0001,"brinkman":null,"frequency":null,"solid":null,"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":19,"eigenvalues":null,"measure":"pressure-drop","place":["x-",null,null],"part":null,"components":[0,1],"axes":[3,1],"registers":{"site":2,"coin":1,"mass":1,"outside":1,"signal":1,"sign":1}},"readout":{"zeros":[0,1,2,3,4,5,6,7,8,9],"ones":[],"odd":[],"offset":0.0,"scale":0.7881804629605537,"kept":0.37,"force":null},"device":null,"ancillas":17,"amplification":null,"estimator":null,"folding":{"reflections":[{"side":"x+","is_slip":false}],"level":0.0,"slopes":[0.0,0.0],"upper_faces":[]}}
include "stdgates.inc";

gate load_data axis0_0, axis0_1, axis0_2, axis1_0, coin_0, signal_0, sign_0 {
  ry(4.71238898038469) axis0_2;
  rz(-3.141592653589793) axis0_2;
  ry(0.7853981633974482) axis0_2;
  cx sign_0, axis0_2;
  ry(-0.7853981633974482) axis0_2;
  rz(3.141592653589793) axis0_2;
  cx axis0_2, axis0_1;
  ry(3.141592653589793) axis0_0;
  cx axis0_2, axis0_0;
  h axis1_0;
  h coin_0;
  h signal_0;
}

gate load_reference axis0_0, axis0_1, axis0_2, sign_0 {
  ry(-0.7853981633974484) axis0_0;
  cx sign_0, axis0_0;
  ry(0.7853981633974484) axis0_0;
  ry(0.7853981633974484) axis0_1;
  cx sign_0, axis0_1;
  ry(-0.7853981633974484) axis0_1;
  ry(0.7853981633974484) axis0_2;
  cx sign_0, axis0_2;
  ry(-0.7853981633974484) axis0_2;
  rz(3.141592653589793) sign_0;
}

gate prepare axis0_0, axis0_1, axis0_2, axis1_0, coin_0, signal_0, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis0_0, axis0_1, axis0_2, axis1_0, coin_0, signal_0, sign_0;
  load_reference axis0_0, axis0_1, axis0_2, sign_0;
}

gate mark_solid axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  cx site_1, ancilla_4;
  x ancilla_5;
  cx ancilla_4, ancilla_5;
  ccx ancilla_4, axis1_0, ancilla_6;
  cx axis0_2, ancilla_7;
  x ancilla_8;
  cx ancilla_7, ancilla_8;
  ccx ancilla_8, axis0_1, ancilla_9;
  cx ancilla_9, ancilla_8;
  ccx ancilla_8, axis0_0, ancilla_10;
  cx ancilla_10, ancilla_8;
  ccx ancilla_7, axis0_1, ancilla_11;
  cx ancilla_11, ancilla_7;
  ccx ancilla_11, axis0_0, ancilla_12;
  cx ancilla_12, ancilla_11;
  cx site_0, ancilla_13;
  x ancilla_14;
  cx ancilla_13, ancilla_14;
  cx ancilla_4, ancilla_2;
  cx ancilla_7, ancilla_2;
  cx ancilla_9, ancilla_2;
  cx ancilla_10, ancilla_2;
  cx ancilla_11, ancilla_2;
  cx ancilla_6, ancilla_3;
  cx ancilla_8, ancilla_3;
  cx ancilla_12, ancilla_3;
  ccx ancilla_2, ancilla_3, ancilla_15;
  cx ancilla_6, ancilla_15;
  ccx ancilla_14, ancilla_15, ancilla_0;
  x ancilla_2;
  cx ancilla_4, ancilla_2;
  cx ancilla_11, ancilla_2;
  cx ancilla_11, ancilla_3;
  ccx ancilla_2, ancilla_3, ancilla_16;
  cx ancilla_6, ancilla_16;
  ccx ancilla_13, ancilla_16, ancilla_0;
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

gate mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16 {
  mark_solid axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, ancilla_0, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15, ancilla_16;
  parity site_0, site_1, coin_0;
  block_test site_0, coin_0, mass_0, ancilla_0, ancilla_1;
}

gate phases signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.230259042802466) signal_0;
  cx ancilla_1, signal_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate shift axis1_0, site_1, coin_0 {
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
  x coin_0;
  ccx coin_0, site_1, axis1_0;
}

gate mix_sites site_0, site_1, mass_0 {
  ry(0.030142002730789645) mass_0;
  ccx site_0, site_1, mass_0;
  ry(1.1869127181744352) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  ry(-1.217054720905225) mass_0;
  cz mass_0, site_0;
  cx site_1, site_0;
  cx site_0, site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  x mass_0;
  cx mass_0, site_0;
  x mass_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  cx site_0, site_1;
  ry(1.217054720905225) mass_0;
  cx site_1, site_0;
  cx site_0, mass_0;
  cx site_1, site_0;
  ry(-1.1869127181744352) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-0.030142002730789645) mass_0;
}

gate undo_shift axis1_0, site_1, coin_0 {
  ccx coin_0, site_1, axis1_0;
  x coin_0;
  h site_1;
  cx coin_0, site_1;
  h site_1;
  x coin_0;
}

gate phases__2 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.021469391141755) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__3 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.2946299193774746) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__4 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.956043443978433) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__5 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.3568999608365635) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__6 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.9019356604405924) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__7 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.3976326219214146) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__8 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.8790521671318134) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__9 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-3.399982185933121) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__10 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.8973980613540404) signal_0;
  cx ancilla_1, signal_0;
}

gate phases__11 signal_0, ancilla_1 {
  cx ancilla_1, signal_0;
  rz(-2.901935660440592) signal_0;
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

gate undo_find_odd sign_0, ancilla_0 {
  h ancilla_0;
  rz(1.5707963267948966) ancilla_0;
  cx ancilla_0, sign_0;
  rz(1.5707963267948966) sign_0;
  cx ancilla_0, sign_0;
  h ancilla_0;
}

gate flag_outside outside_0, ancilla_1 {
  h outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  rz(-1.5707963267948966) outside_0;
  cx ancilla_1, outside_0;
  h outside_0;
}

gate add_sources signal_0 {
  rz(-6.194518917966914) signal_0;
  h signal_0;
}

gate weigh axis0_0, axis0_1, axis0_2, axis1_0, coin_0, sign_0 {
  h coin_0;
  h axis1_0;
  ry(0.7853981633974484) axis0_1;
  cx sign_0, axis0_1;
  ry(-0.7853981633974484) axis0_1;
  cx axis0_1, axis0_0;
  ry(-3.141592653589793) axis0_0;
  ry(0.7853981633974484) axis0_2;
  cx sign_0, axis0_2;
  ry(-0.7853981633974484) axis0_2;
  cx axis0_2, axis0_1;
  ry(1.8925468811915387) axis0_1;
  ry(-3.9269908169872414) axis0_2;
}

gate gather_reference axis0_0, axis0_1, axis0_2, signal_0, sign_0 {
  rz(-3.141592653589793) axis0_0;
  ry(0.7853981633974484) axis0_0;
  cx sign_0, axis0_0;
  ry(-0.7853981633974484) axis0_0;
  cx sign_0, axis0_1;
  ry(-1.2490457723982544) axis0_1;
  cx sign_0, axis0_2;
  ry(-0.7853981633974482) axis0_2;
  rz(-1.5707963267948966) signal_0;
  ry(0.0886663892126745) signal_0;
  cx sign_0, signal_0;
  ry(-0.0886663892126745) signal_0;
  rz(-3.141592653589793) sign_0;
}

gate read_out axis0_0, axis0_1, axis0_2, axis1_0, coin_0, signal_0, sign_0 {
  add_sources signal_0;
  weigh axis0_0, axis0_1, axis0_2, axis1_0, coin_0, sign_0;
  gather_reference axis0_0, axis0_1, axis0_2, signal_0, sign_0;
  h sign_0;
}

qubit[3] axis0;
qubit[1] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[1] outside;
qubit[1] signal;
qubit[1] sign;
qubit[17] ancilla;
bit[11] meas;

prepare axis0[0], axis0[1], axis0[2], axis1[0], coin[0], signal[0], sign[0];
// begin evolve
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__2 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__3 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__4 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__5 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__6 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__7 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__8 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__9 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__10 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__10 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__9 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__8 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__7 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__11 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__5 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__4 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__3 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[1], axis0[2];
cx ancilla[1], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
shift axis1[0], site[1], coin[0];
mix_sites site[0], site[1], mass[0];
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[10] = measure ancilla[0];
if (meas[10]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
phases__2 signal[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// begin walk_step
find_odd sign[0], ancilla[0];
// begin shift
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
ccx coin[0], site[0], ancilla[1];
ccx ancilla[1], axis0[0], ancilla[2];
ccx ancilla[2], axis0[1], axis0[2];
cx ancilla[2], axis0[1];
h ancilla[2];
meas[10] = measure ancilla[2];
if (meas[10]) { cz ancilla[1], axis0[0]; x ancilla[2]; }
cx ancilla[1], axis0[0];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], site[0]; x ancilla[1]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[1];
ccx ancilla[1], axis0[0], ancilla[2];
ccx ancilla[2], axis0[2], axis0[1];
h ancilla[2];
meas[10] = measure ancilla[2];
if (meas[10]) { cz ancilla[1], axis0[0]; x ancilla[2]; }
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], site[0]; x ancilla[1]; }
// end shift
shift axis1[0], site[1], coin[0];
// begin mix_sites
ry(0.030142002730789645) mass[0];
ccx site[0], site[1], mass[0];
ry(1.1869127181744352) mass[0];
cx site[1], site[0];
cx site[0], mass[0];
ry(-1.217054720905225) mass[0];
ccx mass[0], site[0], ancilla[1];
cz ancilla[1], ancilla[0];
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz mass[0], site[0]; x ancilla[1]; }
cx site[1], site[0];
cx site[0], site[1];
ry(0.7853981633974483) site[0];
cx site[0], site[1];
x mass[0];
ccx ancilla[0], mass[0], site[0];
x mass[0];
cx site[0], site[1];
ry(-0.7853981633974483) site[0];
cx site[0], site[1];
ry(1.217054720905225) mass[0];
cx site[1], site[0];
cx site[0], mass[0];
cx site[1], site[0];
ry(-1.1869127181744352) mass[0];
ccx site[0], site[1], mass[0];
ry(-0.030142002730789645) mass[0];
// end mix_sites
undo_shift axis1[0], site[1], coin[0];
// begin undo_shift
ccx coin[0], site[0], ancilla[1];
ccx ancilla[1], axis0[0], ancilla[2];
ccx ancilla[2], axis0[2], axis0[1];
h ancilla[2];
meas[10] = measure ancilla[2];
if (meas[10]) { cz ancilla[1], axis0[0]; x ancilla[2]; }
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], site[0]; x ancilla[1]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[1];
cx ancilla[1], axis0[0];
ccx ancilla[1], axis0[0], ancilla[2];
cx ancilla[2], axis0[1];
ccx ancilla[2], axis0[1], axis0[2];
h ancilla[2];
meas[10] = measure ancilla[2];
if (meas[10]) { cz ancilla[1], axis0[0]; x ancilla[2]; }
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], site[0]; x ancilla[1]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
undo_find_odd sign[0], ancilla[0];
// end walk_step
mark_geometry axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15], ancilla[16];
flag_outside outside[0], ancilla[1];
// begin unmark_geometry
// begin undo_test
h ancilla[1];
meas[10] = measure ancilla[1];
if (meas[10]) { cz coin[0], mass[0]; x ancilla[1]; }
x mass[0];
x coin[0];
ccx ancilla[0], site[0], coin[0];
cx coin[0], site[0];
// end undo_test
undo_parity site[0], site[1], coin[0];
// begin undo_mark_solid
ccx ancilla[13], ancilla[16], ancilla[0];
cx ancilla[6], ancilla[16];
ccx ancilla[2], ancilla[3], ancilla[16];
cx ancilla[11], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[4], ancilla[2];
x ancilla[2];
ccx ancilla[14], ancilla[15], ancilla[0];
cx ancilla[6], ancilla[15];
ccx ancilla[2], ancilla[3], ancilla[15];
cx ancilla[12], ancilla[3];
cx ancilla[8], ancilla[3];
cx ancilla[6], ancilla[3];
cx ancilla[11], ancilla[2];
cx ancilla[10], ancilla[2];
cx ancilla[9], ancilla[2];
cx ancilla[7], ancilla[2];
cx ancilla[4], ancilla[2];
cx ancilla[13], ancilla[14];
x ancilla[14];
cx site[0], ancilla[13];
cx ancilla[12], ancilla[11];
h ancilla[12];
meas[10] = measure ancilla[12];
if (meas[10]) { cz ancilla[11], axis0[0]; x ancilla[12]; }
cx ancilla[11], ancilla[7];
h ancilla[11];
meas[10] = measure ancilla[11];
if (meas[10]) { cz ancilla[7], axis0[1]; x ancilla[11]; }
cx ancilla[10], ancilla[8];
h ancilla[10];
meas[10] = measure ancilla[10];
if (meas[10]) { cz ancilla[8], axis0[0]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
h ancilla[9];
meas[10] = measure ancilla[9];
if (meas[10]) { cz ancilla[8], axis0[1]; x ancilla[9]; }
cx ancilla[7], ancilla[8];
x ancilla[8];
cx axis0[2], ancilla[7];
h ancilla[6];
meas[10] = measure ancilla[6];
if (meas[10]) { cz ancilla[4], axis1[0]; x ancilla[6]; }
cx ancilla[4], ancilla[5];
x ancilla[5];
cx site[1], ancilla[4];
// end undo_mark_solid
// end unmark_geometry
// end evolve
read_out axis0[0], axis0[1], axis0[2], axis1[0], coin[0], signal[0], sign[0];
meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis0[2];
meas[3] = measure axis1[0];
meas[4] = measure site[0];
meas[5] = measure site[1];
meas[6] = measure coin[0];
meas[7] = measure mass[0];
meas[8] = measure outside[0];
meas[9] = measure signal[0];
meas[10] = measure sign[0];
