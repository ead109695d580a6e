OPENQASM 3.0;
// Incompressible Stokes flow on 6 x 5 cells, steady: method walk, degree 237.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-5: the cell along axis 1
//   site       bits 6-7: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 8-8: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 9-9: weighs the edges; kept at 0
//   port       bits 10-10: 1 while the wave is outside the walk
//   counter    bits 11-18: the wave's place, in two's complement
//   parked     bits 19-19: holds the mass during the fold
//   ancilla    19 in all, which start at 0
// Phase estimation: only the counter is measured. The lower half of a shot's bits is its wavenumber after the main run, and the upper half its value after the timing run.
// Turn its counts into a number with: stokesc decode FILE COUNTS
// stokesc: {"version":5,"problem":{"model":"incompressible","d":2,"nx":3,"length":[6.0,5.0],"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"density":1.0,"cells":[6,5],"corners":"sharp","unit":null,"system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":{"spheres":"1.1","porosity":"0.7","seed":"4","sha256":"669863422d0489cd10c18dc3f7323c532872e16720867139e7f4408eeec6cef3"},"shape":[6,5],"cells":"eJyzPMDYAwADtgGH"},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":237,"eigenvalues":null,"measure":"mean","place":[null,null,null],"part":null,"components":[0],"axes":[3,3],"registers":{"site":2,"coin":1,"mass":1,"port":1,"counter":8,"parked":1}},"readout":{"zeros":[],"ones":[],"odd":[],"offset":0.0,"scale":0.45846591814568677,"kept":1.0,"force":[1.0,0.0]},"device":null,"ancillas":19,"sampling_error":1.1,"amplification":null,"estimator":{"name":"phase","length":118,"timing_length":62,"timing_steps":152,"spread":0.09546907560128459,"curl_weight":0.7951422264833339,"port_cosine":0.7071067811865476},"folding":null}
include "stdgates.inc";

gate load_force axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, axis1_2, site_0, coin_0 {
  ry(3.141592653589793) site_0;
  h axis0_0;
  h axis0_1;
  h axis0_2;
  h axis1_0;
  h axis1_1;
  h axis1_2;
  h coin_0;
}

gate sharpen_corners coin_0, mass_0 {
  h coin_0;
  ry(0.49457711557521444) mass_0;
  cx coin_0, mass_0;
  ry(-0.49457711557521444) mass_0;
  ry(0.7853981633974482) coin_0;
  cx mass_0, coin_0;
  ry(-0.7853981633974482) coin_0;
  h coin_0;
}

gate mix_sites site_0, site_1, mass_0, port_0, counter_7 {
  ry(0.9192420769161814) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-0.9192420769161814) mass_0;
  cx site_0, site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  cx site_1, site_0;
  h site_0;
  cx port_0, site_0;
  cz site_0, port_0;
  x mass_0;
  cz mass_0, site_0;
  h port_0;
  ccx mass_0, counter_7, port_0;
  h port_0;
  h port_0;
  rz(0.7853981633974483) port_0;
  h port_0;
  cz mass_0, port_0;
  h port_0;
  ccx mass_0, counter_7, port_0;
  h port_0;
  h port_0;
  rz(-0.7853981633974483) port_0;
  h port_0;
  x mass_0;
  cz site_0, port_0;
  cx port_0, site_0;
  h site_0;
  cx site_1, site_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  cx site_0, site_1;
  ry(0.9192420769161814) mass_0;
  ccx site_0, site_1, mass_0;
  ry(-0.9192420769161814) mass_0;
}

gate undo_sharpen_corners coin_0, mass_0 {
  h coin_0;
  ry(0.7853981633974482) coin_0;
  cx mass_0, coin_0;
  ry(-0.7853981633974482) coin_0;
  ry(0.49457711557521444) mass_0;
  cx coin_0, mass_0;
  ry(-0.49457711557521444) mass_0;
  h coin_0;
}

gate spread_columns axis0_0, site_0, site_1, coin_0, mass_0, port_0, ancilla_0, ancilla_1, ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7 {
  x port_0;
  x mass_0;
  ccx port_0, mass_0, ancilla_0;
  cx site_0, coin_0;
  cx site_1, coin_0;
  ccx ancilla_0, coin_0, ancilla_1;
  ccx ancilla_1, site_0, ancilla_2;
  cx ancilla_2, ancilla_1;
  ccx ancilla_1, site_1, ancilla_3;
  cx ancilla_3, ancilla_1;
  ccx ancilla_2, site_1, ancilla_4;
  cx ancilla_4, ancilla_2;
  ccx ancilla_2, axis0_0, ancilla_5;
  cx ancilla_5, ancilla_2;
  ccx ancilla_3, axis0_0, ancilla_6;
  cx ancilla_6, ancilla_3;
  ccx ancilla_4, axis0_0, ancilla_7;
}

gate spread_rows axis0_1, axis1_0, axis1_1, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_15 {
  x ancilla_8;
  cx axis1_0, ancilla_9;
  cx ancilla_9, ancilla_8;
  ccx ancilla_8, axis0_1, ancilla_10;
  cx axis0_1, ancilla_11;
  cx ancilla_10, ancilla_11;
  cx ancilla_10, ancilla_8;
  cx ancilla_11, ancilla_9;
  ccx ancilla_8, axis1_1, ancilla_12;
  ccx ancilla_9, axis1_1, ancilla_13;
  ccx ancilla_10, axis1_1, ancilla_14;
  cx axis1_1, ancilla_15;
  cx ancilla_12, ancilla_15;
  cx ancilla_13, ancilla_15;
  cx ancilla_14, ancilla_15;
  cx ancilla_12, ancilla_8;
  cx ancilla_13, ancilla_9;
  cx ancilla_14, ancilla_10;
  cx ancilla_15, ancilla_11;
}

gate sum_columns ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6 {
  cx ancilla_4, ancilla_6;
  cx ancilla_6, ancilla_3;
  cx ancilla_3, ancilla_5;
  cx ancilla_5, ancilla_2;
}

gate look_up_rows ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_10, ancilla_11, ancilla_16 {
  cx ancilla_10, ancilla_16;
  cx ancilla_11, ancilla_16;
  cz ancilla_16, ancilla_5;
  cz ancilla_16, ancilla_3;
  cz ancilla_16, ancilla_6;
  cz ancilla_16, ancilla_4;
  cz ancilla_16, ancilla_7;
  cx ancilla_10, ancilla_16;
  cx ancilla_11, ancilla_16;
}

gate look_up_rows__2 axis0_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_10, ancilla_11, ancilla_16, ancilla_17 {
  cx ancilla_3, ancilla_16;
  cx ancilla_4, ancilla_16;
  cx ancilla_5, ancilla_16;
  cx ancilla_6, ancilla_16;
  cx ancilla_7, ancilla_16;
  cx ancilla_8, ancilla_16;
  cx ancilla_9, ancilla_16;
  cx ancilla_3, ancilla_17;
  cx ancilla_6, ancilla_17;
  cx ancilla_10, ancilla_17;
  cx ancilla_11, ancilla_17;
  h axis0_2;
  ccx ancilla_16, ancilla_17, axis0_2;
  h axis0_2;
  cx ancilla_4, ancilla_16;
  cx ancilla_5, ancilla_16;
  cx ancilla_7, ancilla_16;
  cx ancilla_9, ancilla_16;
  cx ancilla_10, ancilla_17;
  cx ancilla_11, ancilla_17;
}

gate look_up_rows__3 ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_8, ancilla_9, ancilla_11, ancilla_12, ancilla_13, ancilla_14, ancilla_16, ancilla_17, ancilla_18 {
  cx ancilla_2, ancilla_16;
  cx ancilla_9, ancilla_17;
  h ancilla_18;
  ccx ancilla_16, ancilla_17, ancilla_18;
  h ancilla_18;
  cx ancilla_3, ancilla_16;
  cx ancilla_6, ancilla_16;
  cx ancilla_8, ancilla_16;
  cx ancilla_11, ancilla_16;
  cx ancilla_2, ancilla_17;
  cx ancilla_4, ancilla_17;
  cx ancilla_5, ancilla_17;
  cx ancilla_7, ancilla_17;
  cx ancilla_9, ancilla_17;
  cx ancilla_12, ancilla_17;
  h ancilla_18;
  ccx ancilla_16, ancilla_17, ancilla_18;
  h ancilla_18;
  cx ancilla_3, ancilla_16;
  cx ancilla_5, ancilla_16;
  cx ancilla_6, ancilla_16;
  cx ancilla_11, ancilla_16;
  cx ancilla_13, ancilla_16;
  cx ancilla_3, ancilla_17;
  cx ancilla_4, ancilla_17;
  cx ancilla_5, ancilla_17;
  cx ancilla_7, ancilla_17;
  cx ancilla_12, ancilla_17;
  cx ancilla_14, ancilla_17;
  h ancilla_18;
  ccx ancilla_16, ancilla_17, ancilla_18;
  h ancilla_18;
  cz ancilla_18, ancilla_4;
  cz ancilla_18, ancilla_7;
  cx ancilla_13, ancilla_16;
  cx ancilla_2, ancilla_17;
  cx ancilla_14, ancilla_17;
}

gate look_up_rows__4 ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6, ancilla_7, ancilla_9, ancilla_10, ancilla_11, ancilla_12, ancilla_14, ancilla_15, ancilla_16, ancilla_17, ancilla_18 {
  cx ancilla_4, ancilla_16;
  cx ancilla_7, ancilla_16;
  cx ancilla_9, ancilla_16;
  cx ancilla_10, ancilla_16;
  cx ancilla_15, ancilla_16;
  cx ancilla_3, ancilla_17;
  cx ancilla_4, ancilla_17;
  cx ancilla_5, ancilla_17;
  cx ancilla_7, ancilla_17;
  cx ancilla_11, ancilla_17;
  h ancilla_18;
  ccx ancilla_16, ancilla_17, ancilla_18;
  h ancilla_18;
  cx ancilla_5, ancilla_16;
  cx ancilla_9, ancilla_16;
  cx ancilla_10, ancilla_16;
  cx ancilla_12, ancilla_16;
  cx ancilla_15, ancilla_16;
  cx ancilla_4, ancilla_17;
  cx ancilla_6, ancilla_17;
  cx ancilla_7, ancilla_17;
  cx ancilla_11, ancilla_17;
  cx ancilla_14, ancilla_17;
  h ancilla_18;
  ccx ancilla_16, ancilla_17, ancilla_18;
  h ancilla_18;
  cz ancilla_18, ancilla_5;
  cz ancilla_18, ancilla_3;
  cx ancilla_2, ancilla_16;
  cx ancilla_3, ancilla_16;
  cx ancilla_4, ancilla_16;
  cx ancilla_6, ancilla_16;
  cx ancilla_7, ancilla_16;
  cx ancilla_12, ancilla_16;
  cx ancilla_3, ancilla_17;
  cx ancilla_5, ancilla_17;
  cx ancilla_14, ancilla_17;
}

gate undo_sum_columns ancilla_2, ancilla_3, ancilla_4, ancilla_5, ancilla_6 {
  cx ancilla_5, ancilla_2;
  cx ancilla_3, ancilla_5;
  cx ancilla_6, ancilla_3;
  cx ancilla_4, ancilla_6;
}

gate undo_load_force axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, axis1_2, site_0, coin_0 {
  h coin_0;
  h axis1_2;
  h axis1_1;
  h axis1_0;
  h axis0_2;
  h axis0_1;
  h axis0_0;
  ry(-3.141592653589793) site_0;
}

gate fold_start mass_0, counter_7, parked_0 {
  h counter_7;
  x parked_0;
  cx parked_0, mass_0;
  ccx counter_7, mass_0, parked_0;
  cx parked_0, mass_0;
}

gate fold_end mass_0, counter_0, counter_1, counter_2, counter_3, counter_4, counter_5, counter_6, counter_7, parked_0 {
  cx parked_0, mass_0;
  ccx counter_7, mass_0, parked_0;
  cx parked_0, mass_0;
  x parked_0;
  cx counter_7, counter_0;
  cx counter_7, counter_1;
  cx counter_7, counter_2;
  cx counter_7, counter_3;
  cx counter_7, counter_4;
  cx counter_7, counter_5;
  cx counter_7, counter_6;
}

gate transform counter_0, counter_1, counter_2, counter_3, counter_4, counter_5, counter_6, counter_7 {
  h counter_7;
  rz(-0.7853981633974483) counter_7;
  cx counter_6, counter_7;
  rz(0.7853981633974483) counter_7;
  cx counter_6, counter_7;
  rz(-0.7853981633974483) counter_6;
  h counter_6;
  rz(-0.39269908169872414) counter_7;
  cx counter_5, counter_7;
  rz(0.39269908169872414) counter_7;
  cx counter_5, counter_7;
  rz(-1.1780972450961724) counter_5;
  rz(-0.7853981633974483) counter_6;
  cx counter_5, counter_6;
  rz(0.7853981633974483) counter_6;
  cx counter_5, counter_6;
  h counter_5;
  rz(-0.19634954084936207) counter_7;
  cx counter_4, counter_7;
  rz(0.19634954084936207) counter_7;
  cx counter_4, counter_7;
  rz(-1.3744467859455345) counter_4;
  rz(-0.39269908169872414) counter_6;
  cx counter_4, counter_6;
  rz(0.39269908169872414) counter_6;
  cx counter_4, counter_6;
  rz(-0.7853981633974483) counter_5;
  cx counter_4, counter_5;
  rz(0.7853981633974483) counter_5;
  cx counter_4, counter_5;
  h counter_4;
  rz(-0.09817477042468103) counter_7;
  cx counter_3, counter_7;
  rz(0.09817477042468103) counter_7;
  cx counter_3, counter_7;
  rz(-1.4726215563702154) counter_3;
  rz(-0.19634954084936207) counter_6;
  cx counter_3, counter_6;
  rz(0.19634954084936207) counter_6;
  cx counter_3, counter_6;
  rz(-0.39269908169872414) counter_5;
  cx counter_3, counter_5;
  rz(0.39269908169872414) counter_5;
  cx counter_3, counter_5;
  rz(-0.7853981633974483) counter_4;
  cx counter_3, counter_4;
  rz(0.7853981633974483) counter_4;
  cx counter_3, counter_4;
  h counter_3;
  rz(-0.04908738521234052) counter_7;
  cx counter_2, counter_7;
  rz(0.04908738521234052) counter_7;
  cx counter_2, counter_7;
  rz(-1.521708941582556) counter_2;
  rz(-0.09817477042468103) counter_6;
  cx counter_2, counter_6;
  rz(0.09817477042468103) counter_6;
  cx counter_2, counter_6;
  rz(-0.19634954084936207) counter_5;
  cx counter_2, counter_5;
  rz(0.19634954084936207) counter_5;
  cx counter_2, counter_5;
  rz(-0.39269908169872414) counter_4;
  cx counter_2, counter_4;
  rz(0.39269908169872414) counter_4;
  cx counter_2, counter_4;
  rz(-0.7853981633974483) counter_3;
  cx counter_2, counter_3;
  rz(0.7853981633974483) counter_3;
  cx counter_2, counter_3;
  h counter_2;
  rz(-0.02454369260617026) counter_7;
  cx counter_1, counter_7;
  rz(0.02454369260617026) counter_7;
  cx counter_1, counter_7;
  rz(-1.5462526341887264) counter_1;
  rz(-0.04908738521234052) counter_6;
  cx counter_1, counter_6;
  rz(0.04908738521234052) counter_6;
  cx counter_1, counter_6;
  rz(-0.09817477042468103) counter_5;
  cx counter_1, counter_5;
  rz(0.09817477042468103) counter_5;
  cx counter_1, counter_5;
  rz(-0.19634954084936207) counter_4;
  cx counter_1, counter_4;
  rz(0.19634954084936207) counter_4;
  cx counter_1, counter_4;
  rz(-0.39269908169872414) counter_3;
  cx counter_1, counter_3;
  rz(0.39269908169872414) counter_3;
  cx counter_1, counter_3;
  rz(-0.7853981633974483) counter_2;
  cx counter_1, counter_2;
  rz(0.7853981633974483) counter_2;
  cx counter_1, counter_2;
  h counter_1;
  rz(-0.01227184630308513) counter_7;
  cx counter_0, counter_7;
  rz(0.01227184630308513) counter_7;
  cx counter_0, counter_7;
  rz(-1.5585244804918115) counter_0;
  rz(-0.02454369260617026) counter_6;
  cx counter_0, counter_6;
  rz(0.02454369260617026) counter_6;
  cx counter_0, counter_6;
  rz(-0.04908738521234052) counter_5;
  cx counter_0, counter_5;
  rz(0.04908738521234052) counter_5;
  cx counter_0, counter_5;
  rz(-0.09817477042468103) counter_4;
  cx counter_0, counter_4;
  rz(0.09817477042468103) counter_4;
  cx counter_0, counter_4;
  rz(-0.19634954084936207) counter_3;
  cx counter_0, counter_3;
  rz(0.19634954084936207) counter_3;
  cx counter_0, counter_3;
  rz(-0.39269908169872414) counter_2;
  cx counter_0, counter_2;
  rz(0.39269908169872414) counter_2;
  cx counter_0, counter_2;
  rz(-0.7853981633974483) counter_1;
  cx counter_0, counter_1;
  rz(0.7853981633974483) counter_1;
  cx counter_0, counter_1;
  h counter_0;
}

qubit[3] axis0;
qubit[3] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[1] port;
qubit[8] counter;
qubit[1] parked;
qubit[19] ancilla;
bit[16] meas;

// begin prepare
// begin window
h counter[0];
h counter[1];
h counter[2];
h counter[3];
h counter[4];
h counter[5];
h counter[6];
ry(1.651051227041831) mass[0];
ry(1.709980811447609) port[0];
cx counter[0], port[0];
ry(-0.013255665205020225) port[0];
cx counter[0], port[0];
cx counter[1], port[0];
ry(-0.02651133041004045) port[0];
cx counter[1], port[0];
cx counter[2], port[0];
ry(-0.0530226608200809) port[0];
cx counter[2], port[0];
cx counter[3], port[0];
ry(-0.1060453216401618) port[0];
cx counter[3], port[0];
cx counter[4], port[0];
ry(-0.2120906432803236) port[0];
cx counter[4], port[0];
cx counter[5], port[0];
ry(-0.4241812865606472) port[0];
cx counter[5], port[0];
cx counter[6], port[0];
ry(-0.8483625731212944) port[0];
cx counter[6], port[0];
ccx port[0], mass[0], ancilla[0];
z ancilla[0];
cz ancilla[0], counter[6];
ccx ancilla[0], counter[6], ancilla[1];
z ancilla[1];
cz ancilla[1], counter[5];
ccx ancilla[1], counter[5], ancilla[2];
z ancilla[2];
cz ancilla[2], counter[4];
ccx ancilla[2], counter[4], ancilla[3];
x counter[3];
ccx ancilla[3], counter[3], ancilla[4];
z ancilla[4];
cz ancilla[4], counter[2];
ccx ancilla[4], counter[2], ancilla[5];
z ancilla[5];
cz ancilla[5], counter[1];
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], counter[2]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], counter[3]; x ancilla[4]; }
x counter[3];
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], counter[4]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], counter[5]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], counter[6]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz port[0], mass[0]; x ancilla[0]; }
cx counter[6], port[0];
ry(0.8483625731212944) port[0];
cx counter[6], port[0];
cx counter[5], port[0];
ry(0.4241812865606472) port[0];
cx counter[5], port[0];
cx counter[4], port[0];
ry(0.2120906432803236) port[0];
cx counter[4], port[0];
cx counter[3], port[0];
ry(0.1060453216401618) port[0];
cx counter[3], port[0];
cx counter[2], port[0];
ry(0.0530226608200809) port[0];
cx counter[2], port[0];
cx counter[1], port[0];
ry(0.02651133041004045) port[0];
cx counter[1], port[0];
cx counter[0], port[0];
ry(0.013255665205020225) port[0];
cx counter[0], port[0];
ry(-1.709980811447609) port[0];
ry(-1.651051227041831) mass[0];
h counter[6];
h counter[5];
h counter[4];
h counter[3];
h counter[2];
h counter[1];
h counter[0];
x counter[0];
x counter[1];
x counter[2];
x counter[3];
x counter[4];
x counter[5];
x counter[6];
x port[0];
x mass[0];
ccx counter[0], counter[1], ancilla[0];
ccx ancilla[0], counter[2], ancilla[1];
ccx ancilla[1], counter[3], ancilla[2];
ccx ancilla[2], counter[4], ancilla[3];
ccx ancilla[3], counter[5], ancilla[4];
ccx ancilla[4], counter[6], ancilla[5];
ccx ancilla[5], port[0], ancilla[6];
cz ancilla[6], mass[0];
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[5], port[0]; x ancilla[6]; }
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], counter[6]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], counter[5]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], counter[4]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], counter[3]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], counter[2]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz counter[0], counter[1]; x ancilla[0]; }
x mass[0];
x port[0];
x counter[6];
x counter[5];
x counter[4];
x counter[3];
x counter[2];
x counter[1];
x counter[0];
h counter[0];
h counter[1];
h counter[2];
h counter[3];
h counter[4];
h counter[5];
h counter[6];
ry(1.651051227041831) mass[0];
ry(1.709980811447609) port[0];
cx counter[0], port[0];
ry(-0.013255665205020225) port[0];
cx counter[0], port[0];
cx counter[1], port[0];
ry(-0.02651133041004045) port[0];
cx counter[1], port[0];
cx counter[2], port[0];
ry(-0.0530226608200809) port[0];
cx counter[2], port[0];
cx counter[3], port[0];
ry(-0.1060453216401618) port[0];
cx counter[3], port[0];
cx counter[4], port[0];
ry(-0.2120906432803236) port[0];
cx counter[4], port[0];
cx counter[5], port[0];
ry(-0.4241812865606472) port[0];
cx counter[5], port[0];
cx counter[6], port[0];
ry(-0.8483625731212944) port[0];
cx counter[6], port[0];
x mass[0];
x counter[0];
x counter[1];
x counter[2];
x counter[3];
x counter[4];
x counter[5];
x counter[6];
x counter[7];
// end window
load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// end prepare
// begin evolve
for int repetition in [1:236] {
// begin walk_step
// begin select
sharpen_corners coin[0], mass[0];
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
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
// begin shift
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[0], ancilla[1];
ccx ancilla[1], axis1[1], axis1[2];
cx ancilla[1], axis1[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
cx ancilla[0], axis1[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[1];
cx axis1[0], axis1[2];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
// end shift
mix_sites site[0], site[1], mass[0], port[0], counter[7];
// begin undo_shift
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[2];
cx axis1[0], axis1[1];
ccx coin[0], site[1], ancilla[0];
cx ancilla[0], axis1[0];
ccx ancilla[0], axis1[0], ancilla[1];
cx ancilla[1], axis1[1];
ccx ancilla[1], axis1[1], axis1[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
// end undo_shift
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
undo_sharpen_corners coin[0], mass[0];
// end select
// begin signs
h coin[0];
// begin look_up
spread_columns axis0[0], site[0], site[1], coin[0], mass[0], port[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7];
z ancilla[0];
cz ancilla[0], site[0];
cz ancilla[0], site[1];
z ancilla[1];
spread_rows axis0[1], axis1[0], axis1[1], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15];
sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
look_up_rows ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[10], ancilla[11], ancilla[16];
look_up_rows__2 axis0[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[16], ancilla[17];
x axis1[2];
ccx axis1[2], axis0[2], ancilla[18];
look_up_rows__3 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
look_up_rows__4 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
h ancilla[18];
meas[15] = measure ancilla[18];
if (meas[15]) { cz axis1[2], axis0[2]; x ancilla[18]; }
x axis1[2];
undo_sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
// begin undo_spread_rows
cx ancilla[15], ancilla[11];
cx ancilla[14], ancilla[10];
cx ancilla[13], ancilla[9];
cx ancilla[12], ancilla[8];
cx ancilla[14], ancilla[15];
cx ancilla[13], ancilla[15];
cx ancilla[12], ancilla[15];
cx axis1[1], ancilla[15];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[10], axis1[1]; x ancilla[14]; }
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[9], axis1[1]; x ancilla[13]; }
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[8], axis1[1]; x ancilla[12]; }
cx ancilla[11], ancilla[9];
cx ancilla[10], ancilla[8];
cx ancilla[10], ancilla[11];
cx axis0[1], ancilla[11];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[8], axis0[1]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
cx axis1[0], ancilla[9];
x ancilla[8];
// end undo_spread_rows
// begin undo_spread_columns
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[4], axis0[0]; x ancilla[7]; }
cx ancilla[6], ancilla[3];
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[3], axis0[0]; x ancilla[6]; }
cx ancilla[5], ancilla[2];
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[2], axis0[0]; x ancilla[5]; }
cx ancilla[4], ancilla[2];
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[2], site[1]; x ancilla[4]; }
cx ancilla[3], ancilla[1];
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[1], site[1]; x ancilla[3]; }
cx ancilla[2], ancilla[1];
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], site[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], coin[0]; x ancilla[1]; }
cx site[1], coin[0];
cx site[0], coin[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz port[0], mass[0]; x ancilla[0]; }
x mass[0];
x port[0];
// end undo_spread_columns
// end look_up
h coin[0];
// end signs
undo_load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// begin count_up
x axis0[0];
x axis0[1];
x axis0[2];
x axis1[0];
x axis1[1];
x axis1[2];
x site[0];
x site[1];
x coin[0];
x mass[0];
ccx axis0[0], axis0[1], ancilla[0];
ccx ancilla[0], axis0[2], ancilla[1];
ccx ancilla[1], axis1[0], ancilla[2];
ccx ancilla[2], axis1[1], ancilla[3];
ccx ancilla[3], axis1[2], ancilla[4];
ccx ancilla[4], site[0], ancilla[5];
ccx ancilla[5], site[1], ancilla[6];
ccx ancilla[6], coin[0], ancilla[7];
ccx ancilla[7], mass[0], ancilla[8];
cz ancilla[8], port[0];
ccx ancilla[8], port[0], ancilla[9];
ccx ancilla[9], counter[0], ancilla[10];
ccx ancilla[10], counter[1], ancilla[11];
ccx ancilla[11], counter[2], ancilla[12];
ccx ancilla[12], counter[3], ancilla[13];
ccx ancilla[13], counter[4], ancilla[14];
ccx ancilla[14], counter[5], ancilla[15];
ccx ancilla[15], counter[6], counter[7];
cx ancilla[15], counter[6];
h ancilla[15];
meas[15] = measure ancilla[15];
if (meas[15]) { cz ancilla[14], counter[5]; x ancilla[15]; }
cx ancilla[14], counter[5];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[13], counter[4]; x ancilla[14]; }
cx ancilla[13], counter[4];
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[12], counter[3]; x ancilla[13]; }
cx ancilla[12], counter[3];
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[11], counter[2]; x ancilla[12]; }
cx ancilla[11], counter[2];
h ancilla[11];
meas[15] = measure ancilla[11];
if (meas[15]) { cz ancilla[10], counter[1]; x ancilla[11]; }
cx ancilla[10], counter[1];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[9], counter[0]; x ancilla[10]; }
cx ancilla[9], counter[0];
h ancilla[9];
meas[15] = measure ancilla[9];
if (meas[15]) { cz ancilla[8], port[0]; x ancilla[9]; }
h ancilla[8];
meas[15] = measure ancilla[8];
if (meas[15]) { cz ancilla[7], mass[0]; x ancilla[8]; }
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[6], coin[0]; x ancilla[7]; }
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[5], site[1]; x ancilla[6]; }
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], site[0]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], axis1[2]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], axis1[1]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], axis1[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[2]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz axis0[0], axis0[1]; x ancilla[0]; }
x mass[0];
x coin[0];
x site[1];
x site[0];
x axis1[2];
x axis1[1];
x axis1[0];
x axis0[2];
x axis0[1];
x axis0[0];
// end count_up
load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// end walk_step
}
// end evolve
// begin read_out
// begin select
sharpen_corners coin[0], mass[0];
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
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
// begin shift
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[0], ancilla[1];
ccx ancilla[1], axis1[1], axis1[2];
cx ancilla[1], axis1[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
cx ancilla[0], axis1[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[1];
cx axis1[0], axis1[2];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
// end shift
mix_sites site[0], site[1], mass[0], port[0], counter[7];
// begin undo_shift
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[2];
cx axis1[0], axis1[1];
ccx coin[0], site[1], ancilla[0];
cx ancilla[0], axis1[0];
ccx ancilla[0], axis1[0], ancilla[1];
cx ancilla[1], axis1[1];
ccx ancilla[1], axis1[1], axis1[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
// end undo_shift
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
undo_sharpen_corners coin[0], mass[0];
// end select
fold_start mass[0], counter[7], parked[0];
// begin signs
h coin[0];
// begin look_up
spread_columns axis0[0], site[0], site[1], coin[0], mass[0], port[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7];
z ancilla[0];
cz ancilla[0], site[0];
cz ancilla[0], site[1];
z ancilla[1];
spread_rows axis0[1], axis1[0], axis1[1], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15];
sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
look_up_rows ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[10], ancilla[11], ancilla[16];
look_up_rows__2 axis0[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[16], ancilla[17];
x axis1[2];
ccx axis1[2], axis0[2], ancilla[18];
look_up_rows__3 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
look_up_rows__4 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
h ancilla[18];
meas[15] = measure ancilla[18];
if (meas[15]) { cz axis1[2], axis0[2]; x ancilla[18]; }
x axis1[2];
undo_sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
// begin undo_spread_rows
cx ancilla[15], ancilla[11];
cx ancilla[14], ancilla[10];
cx ancilla[13], ancilla[9];
cx ancilla[12], ancilla[8];
cx ancilla[14], ancilla[15];
cx ancilla[13], ancilla[15];
cx ancilla[12], ancilla[15];
cx axis1[1], ancilla[15];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[10], axis1[1]; x ancilla[14]; }
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[9], axis1[1]; x ancilla[13]; }
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[8], axis1[1]; x ancilla[12]; }
cx ancilla[11], ancilla[9];
cx ancilla[10], ancilla[8];
cx ancilla[10], ancilla[11];
cx axis0[1], ancilla[11];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[8], axis0[1]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
cx axis1[0], ancilla[9];
x ancilla[8];
// end undo_spread_rows
// begin undo_spread_columns
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[4], axis0[0]; x ancilla[7]; }
cx ancilla[6], ancilla[3];
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[3], axis0[0]; x ancilla[6]; }
cx ancilla[5], ancilla[2];
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[2], axis0[0]; x ancilla[5]; }
cx ancilla[4], ancilla[2];
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[2], site[1]; x ancilla[4]; }
cx ancilla[3], ancilla[1];
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[1], site[1]; x ancilla[3]; }
cx ancilla[2], ancilla[1];
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], site[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], coin[0]; x ancilla[1]; }
cx site[1], coin[0];
cx site[0], coin[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz port[0], mass[0]; x ancilla[0]; }
x mass[0];
x port[0];
// end undo_spread_columns
// end look_up
h coin[0];
// end signs
undo_load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// begin count_up
x axis0[0];
x axis0[1];
x axis0[2];
x axis1[0];
x axis1[1];
x axis1[2];
x site[0];
x site[1];
x coin[0];
x mass[0];
ccx axis0[0], axis0[1], ancilla[0];
ccx ancilla[0], axis0[2], ancilla[1];
ccx ancilla[1], axis1[0], ancilla[2];
ccx ancilla[2], axis1[1], ancilla[3];
ccx ancilla[3], axis1[2], ancilla[4];
ccx ancilla[4], site[0], ancilla[5];
ccx ancilla[5], site[1], ancilla[6];
ccx ancilla[6], coin[0], ancilla[7];
ccx ancilla[7], mass[0], ancilla[8];
cz ancilla[8], port[0];
ccx ancilla[8], port[0], ancilla[9];
ccx ancilla[9], counter[0], ancilla[10];
ccx ancilla[10], counter[1], ancilla[11];
ccx ancilla[11], counter[2], ancilla[12];
ccx ancilla[12], counter[3], ancilla[13];
ccx ancilla[13], counter[4], ancilla[14];
ccx ancilla[14], counter[5], ancilla[15];
ccx ancilla[15], counter[6], counter[7];
cx ancilla[15], counter[6];
h ancilla[15];
meas[15] = measure ancilla[15];
if (meas[15]) { cz ancilla[14], counter[5]; x ancilla[15]; }
cx ancilla[14], counter[5];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[13], counter[4]; x ancilla[14]; }
cx ancilla[13], counter[4];
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[12], counter[3]; x ancilla[13]; }
cx ancilla[12], counter[3];
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[11], counter[2]; x ancilla[12]; }
cx ancilla[11], counter[2];
h ancilla[11];
meas[15] = measure ancilla[11];
if (meas[15]) { cz ancilla[10], counter[1]; x ancilla[11]; }
cx ancilla[10], counter[1];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[9], counter[0]; x ancilla[10]; }
cx ancilla[9], counter[0];
h ancilla[9];
meas[15] = measure ancilla[9];
if (meas[15]) { cz ancilla[8], port[0]; x ancilla[9]; }
h ancilla[8];
meas[15] = measure ancilla[8];
if (meas[15]) { cz ancilla[7], mass[0]; x ancilla[8]; }
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[6], coin[0]; x ancilla[7]; }
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[5], site[1]; x ancilla[6]; }
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], site[0]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], axis1[2]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], axis1[1]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], axis1[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[2]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz axis0[0], axis0[1]; x ancilla[0]; }
x mass[0];
x coin[0];
x site[1];
x site[0];
x axis1[2];
x axis1[1];
x axis1[0];
x axis0[2];
x axis0[1];
x axis0[0];
// end count_up
load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
fold_end mass[0], counter[0], counter[1], counter[2], counter[3], counter[4], counter[5], counter[6], counter[7], parked[0];
transform counter[0], counter[1], counter[2], counter[3], counter[4], counter[5], counter[6], counter[7];
// end read_out
meas[0] = measure counter[7];
meas[1] = measure counter[6];
meas[2] = measure counter[5];
meas[3] = measure counter[4];
meas[4] = measure counter[3];
meas[5] = measure counter[2];
meas[6] = measure counter[1];
meas[7] = measure counter[0];
reset axis0;
reset axis1;
reset site;
reset coin;
reset mass;
reset port;
reset counter;
reset parked;
reset ancilla;
// begin prepare
// begin window
h counter[0];
h counter[1];
h counter[2];
h counter[3];
h counter[4];
h counter[5];
ry(1.5866700092848527) mass[0];
ry(3.241325753703755) port[0];
cx counter[0], port[0];
ry(-0.049866550056980846) port[0];
cx counter[0], port[0];
cx counter[1], port[0];
ry(-0.09973310011396169) port[0];
cx counter[1], port[0];
cx counter[2], port[0];
ry(-0.19946620022792338) port[0];
cx counter[2], port[0];
cx counter[3], port[0];
ry(-0.39893240045584677) port[0];
cx counter[3], port[0];
cx counter[4], port[0];
ry(-0.7978648009116935) port[0];
cx counter[4], port[0];
cx counter[5], port[0];
ry(-1.595729601823387) port[0];
cx counter[5], port[0];
ccx port[0], mass[0], ancilla[0];
z ancilla[0];
cz ancilla[0], counter[5];
ccx ancilla[0], counter[5], ancilla[1];
z ancilla[1];
cz ancilla[1], counter[4];
ccx ancilla[1], counter[4], ancilla[2];
z ancilla[2];
cz ancilla[2], counter[3];
ccx ancilla[2], counter[3], ancilla[3];
z ancilla[3];
cz ancilla[3], counter[2];
ccx ancilla[3], counter[2], ancilla[4];
z ancilla[4];
cz ancilla[4], counter[1];
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], counter[2]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], counter[3]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], counter[4]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], counter[5]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz port[0], mass[0]; x ancilla[0]; }
cx counter[5], port[0];
ry(1.595729601823387) port[0];
cx counter[5], port[0];
cx counter[4], port[0];
ry(0.7978648009116935) port[0];
cx counter[4], port[0];
cx counter[3], port[0];
ry(0.39893240045584677) port[0];
cx counter[3], port[0];
cx counter[2], port[0];
ry(0.19946620022792338) port[0];
cx counter[2], port[0];
cx counter[1], port[0];
ry(0.09973310011396169) port[0];
cx counter[1], port[0];
cx counter[0], port[0];
ry(0.049866550056980846) port[0];
cx counter[0], port[0];
ry(-3.241325753703755) port[0];
ry(-1.5866700092848527) mass[0];
h counter[5];
h counter[4];
h counter[3];
h counter[2];
h counter[1];
h counter[0];
x counter[0];
x counter[1];
x counter[2];
x counter[3];
x counter[4];
x counter[5];
x port[0];
x mass[0];
ccx counter[0], counter[1], ancilla[0];
ccx ancilla[0], counter[2], ancilla[1];
ccx ancilla[1], counter[3], ancilla[2];
ccx ancilla[2], counter[4], ancilla[3];
ccx ancilla[3], counter[5], ancilla[4];
ccx ancilla[4], port[0], ancilla[5];
cz ancilla[5], mass[0];
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], port[0]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], counter[5]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], counter[4]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], counter[3]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], counter[2]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz counter[0], counter[1]; x ancilla[0]; }
x mass[0];
x port[0];
x counter[5];
x counter[4];
x counter[3];
x counter[2];
x counter[1];
x counter[0];
h counter[0];
h counter[1];
h counter[2];
h counter[3];
h counter[4];
h counter[5];
ry(1.5866700092848527) mass[0];
ry(3.241325753703755) port[0];
cx counter[0], port[0];
ry(-0.049866550056980846) port[0];
cx counter[0], port[0];
cx counter[1], port[0];
ry(-0.09973310011396169) port[0];
cx counter[1], port[0];
cx counter[2], port[0];
ry(-0.19946620022792338) port[0];
cx counter[2], port[0];
cx counter[3], port[0];
ry(-0.39893240045584677) port[0];
cx counter[3], port[0];
cx counter[4], port[0];
ry(-0.7978648009116935) port[0];
cx counter[4], port[0];
cx counter[5], port[0];
ry(-1.595729601823387) port[0];
cx counter[5], port[0];
x mass[0];
x counter[0];
x counter[1];
x counter[2];
x counter[3];
x counter[4];
x counter[5];
x counter[6];
x counter[7];
// end window
load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// end prepare
// begin evolve
for int repetition in [1:152] {
// begin walk_step
// begin select
sharpen_corners coin[0], mass[0];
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
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
cx ancilla[0], axis0[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
cx axis0[1], axis0[2];
x axis0[2];
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
// end shift
// begin shift
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[0], ancilla[1];
ccx ancilla[1], axis1[1], axis1[2];
cx ancilla[1], axis1[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
cx ancilla[0], axis1[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[1];
cx axis1[0], axis1[2];
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
// end shift
mix_sites site[0], site[1], mass[0], port[0], counter[7];
// begin undo_shift
ccx coin[0], site[1], ancilla[0];
ccx ancilla[0], axis1[1], ancilla[1];
ccx ancilla[1], axis1[2], axis1[0];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[1]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
cx axis1[0], axis1[2];
cx axis1[0], axis1[1];
ccx coin[0], site[1], ancilla[0];
cx ancilla[0], axis1[0];
ccx ancilla[0], axis1[0], ancilla[1];
cx ancilla[1], axis1[1];
ccx ancilla[1], axis1[1], axis1[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis1[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[1]; x ancilla[0]; }
x coin[0];
h site[1];
cx coin[0], site[1];
h site[1];
x coin[0];
// end undo_shift
// begin undo_shift
ccx coin[0], site[0], ancilla[0];
ccx ancilla[0], axis0[0], ancilla[1];
ccx ancilla[1], axis0[2], axis0[1];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x axis0[2];
cx axis0[1], axis0[2];
ccx coin[0], site[0], ancilla[0];
cx ancilla[0], axis0[0];
ccx ancilla[0], axis0[0], ancilla[1];
cx ancilla[1], axis0[1];
ccx ancilla[1], axis0[1], axis0[2];
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[0]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz coin[0], site[0]; x ancilla[0]; }
x coin[0];
h site[0];
cx coin[0], site[0];
h site[0];
x coin[0];
// end undo_shift
undo_sharpen_corners coin[0], mass[0];
// end select
// begin signs
h coin[0];
// begin look_up
spread_columns axis0[0], site[0], site[1], coin[0], mass[0], port[0], ancilla[0], ancilla[1], ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7];
z ancilla[0];
cz ancilla[0], site[0];
cz ancilla[0], site[1];
z ancilla[1];
spread_rows axis0[1], axis1[0], axis1[1], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[15];
sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
look_up_rows ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[10], ancilla[11], ancilla[16];
look_up_rows__2 axis0[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[10], ancilla[11], ancilla[16], ancilla[17];
x axis1[2];
ccx axis1[2], axis0[2], ancilla[18];
look_up_rows__3 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[8], ancilla[9], ancilla[11], ancilla[12], ancilla[13], ancilla[14], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
look_up_rows__4 ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6], ancilla[7], ancilla[9], ancilla[10], ancilla[11], ancilla[12], ancilla[14], ancilla[15], ancilla[16], ancilla[17], ancilla[18];
cx axis1[2], ancilla[18];
h ancilla[18];
meas[15] = measure ancilla[18];
if (meas[15]) { cz axis1[2], axis0[2]; x ancilla[18]; }
x axis1[2];
undo_sum_columns ancilla[2], ancilla[3], ancilla[4], ancilla[5], ancilla[6];
// begin undo_spread_rows
cx ancilla[15], ancilla[11];
cx ancilla[14], ancilla[10];
cx ancilla[13], ancilla[9];
cx ancilla[12], ancilla[8];
cx ancilla[14], ancilla[15];
cx ancilla[13], ancilla[15];
cx ancilla[12], ancilla[15];
cx axis1[1], ancilla[15];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[10], axis1[1]; x ancilla[14]; }
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[9], axis1[1]; x ancilla[13]; }
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[8], axis1[1]; x ancilla[12]; }
cx ancilla[11], ancilla[9];
cx ancilla[10], ancilla[8];
cx ancilla[10], ancilla[11];
cx axis0[1], ancilla[11];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[8], axis0[1]; x ancilla[10]; }
cx ancilla[9], ancilla[8];
cx axis1[0], ancilla[9];
x ancilla[8];
// end undo_spread_rows
// begin undo_spread_columns
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[4], axis0[0]; x ancilla[7]; }
cx ancilla[6], ancilla[3];
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[3], axis0[0]; x ancilla[6]; }
cx ancilla[5], ancilla[2];
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[2], axis0[0]; x ancilla[5]; }
cx ancilla[4], ancilla[2];
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[2], site[1]; x ancilla[4]; }
cx ancilla[3], ancilla[1];
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[1], site[1]; x ancilla[3]; }
cx ancilla[2], ancilla[1];
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], site[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], coin[0]; x ancilla[1]; }
cx site[1], coin[0];
cx site[0], coin[0];
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz port[0], mass[0]; x ancilla[0]; }
x mass[0];
x port[0];
// end undo_spread_columns
// end look_up
h coin[0];
// end signs
undo_load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// begin count_up
x axis0[0];
x axis0[1];
x axis0[2];
x axis1[0];
x axis1[1];
x axis1[2];
x site[0];
x site[1];
x coin[0];
x mass[0];
ccx axis0[0], axis0[1], ancilla[0];
ccx ancilla[0], axis0[2], ancilla[1];
ccx ancilla[1], axis1[0], ancilla[2];
ccx ancilla[2], axis1[1], ancilla[3];
ccx ancilla[3], axis1[2], ancilla[4];
ccx ancilla[4], site[0], ancilla[5];
ccx ancilla[5], site[1], ancilla[6];
ccx ancilla[6], coin[0], ancilla[7];
ccx ancilla[7], mass[0], ancilla[8];
cz ancilla[8], port[0];
ccx ancilla[8], port[0], ancilla[9];
ccx ancilla[9], counter[0], ancilla[10];
ccx ancilla[10], counter[1], ancilla[11];
ccx ancilla[11], counter[2], ancilla[12];
ccx ancilla[12], counter[3], ancilla[13];
ccx ancilla[13], counter[4], ancilla[14];
ccx ancilla[14], counter[5], ancilla[15];
ccx ancilla[15], counter[6], counter[7];
cx ancilla[15], counter[6];
h ancilla[15];
meas[15] = measure ancilla[15];
if (meas[15]) { cz ancilla[14], counter[5]; x ancilla[15]; }
cx ancilla[14], counter[5];
h ancilla[14];
meas[15] = measure ancilla[14];
if (meas[15]) { cz ancilla[13], counter[4]; x ancilla[14]; }
cx ancilla[13], counter[4];
h ancilla[13];
meas[15] = measure ancilla[13];
if (meas[15]) { cz ancilla[12], counter[3]; x ancilla[13]; }
cx ancilla[12], counter[3];
h ancilla[12];
meas[15] = measure ancilla[12];
if (meas[15]) { cz ancilla[11], counter[2]; x ancilla[12]; }
cx ancilla[11], counter[2];
h ancilla[11];
meas[15] = measure ancilla[11];
if (meas[15]) { cz ancilla[10], counter[1]; x ancilla[11]; }
cx ancilla[10], counter[1];
h ancilla[10];
meas[15] = measure ancilla[10];
if (meas[15]) { cz ancilla[9], counter[0]; x ancilla[10]; }
cx ancilla[9], counter[0];
h ancilla[9];
meas[15] = measure ancilla[9];
if (meas[15]) { cz ancilla[8], port[0]; x ancilla[9]; }
h ancilla[8];
meas[15] = measure ancilla[8];
if (meas[15]) { cz ancilla[7], mass[0]; x ancilla[8]; }
h ancilla[7];
meas[15] = measure ancilla[7];
if (meas[15]) { cz ancilla[6], coin[0]; x ancilla[7]; }
h ancilla[6];
meas[15] = measure ancilla[6];
if (meas[15]) { cz ancilla[5], site[1]; x ancilla[6]; }
h ancilla[5];
meas[15] = measure ancilla[5];
if (meas[15]) { cz ancilla[4], site[0]; x ancilla[5]; }
h ancilla[4];
meas[15] = measure ancilla[4];
if (meas[15]) { cz ancilla[3], axis1[2]; x ancilla[4]; }
h ancilla[3];
meas[15] = measure ancilla[3];
if (meas[15]) { cz ancilla[2], axis1[1]; x ancilla[3]; }
h ancilla[2];
meas[15] = measure ancilla[2];
if (meas[15]) { cz ancilla[1], axis1[0]; x ancilla[2]; }
h ancilla[1];
meas[15] = measure ancilla[1];
if (meas[15]) { cz ancilla[0], axis0[2]; x ancilla[1]; }
h ancilla[0];
meas[15] = measure ancilla[0];
if (meas[15]) { cz axis0[0], axis0[1]; x ancilla[0]; }
x mass[0];
x coin[0];
x site[1];
x site[0];
x axis1[2];
x axis1[1];
x axis1[0];
x axis0[2];
x axis0[1];
x axis0[0];
// end count_up
load_force axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], axis1[2], site[0], coin[0];
// end walk_step
}
// end evolve
meas[8] = measure counter[0];
meas[9] = measure counter[1];
meas[10] = measure counter[2];
meas[11] = measure counter[3];
meas[12] = measure counter[4];
meas[13] = measure counter[5];
meas[14] = measure counter[6];
meas[15] = measure counter[7];
