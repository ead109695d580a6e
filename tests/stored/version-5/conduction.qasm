OPENQASM 3.0;
// Incompressible Stokes flow on 6 x 4 cells: the formation-factor, in parts.
// Registers, from the least significant bit:
//   q          bits 0-47: each part's registers, as its entry in the manifest has them
// The parts run in turn, and write the bits 0-13.
// Turn its counts into numbers with: stokesc decode FILE COUNTS
// stokesc: {"version":5,"problem":{"model":"incompressible","d":2,"nx":[3,2],"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"pumps":{},"density":1.0,"cells":[6,4],"corners":"rounded","unit":null,"system":null,"depth":null,"brinkman":null,"frequency":null,"solid":{"source":"abs(x - 0.5) < 0.2 and y < 0.5","shape":[6,4],"cells":"eJxjOMMAAAGbAM0="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"scattering","tolerance":0.05,"degree":91,"eigenvalues":null,"measure":"formation-factor","place":[null,null,null],"part":null,"components":[0],"axes":[3,2],"registers":{"site":2,"side":2,"direction":1,"counter":7,"gradient":8}},"readout":{"entries":[[0.0]],"component":0,"force":null,"place":[null,null,null],"offset":0.027777777777777776,"divisor":[1.0],"multiples":{"tortuosity":0.8333333333333334}},"device":null,"ancillas":0,"sampling_error":null,"amplification":null,"estimator":{"name":"parts","parts":[{"version":5,"problem":{"model":"incompressible","d":2,"nx":[3,2],"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["1.0","0.0"],"boundary":{},"open":{},"slip":[],"inlets":[],"pumps":{},"density":1.0,"cells":[6,4],"corners":"sharp","unit":null,"system":null,"depth":null,"brinkman":0.027777777777777776,"frequency":null,"solid":{"source":"abs(x - 0.5) < 0.2 and y < 0.5","shape":[6,4],"cells":"eJxjOMMAAAGbAM0="},"balanced":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"scattering","tolerance":0.0476,"degree":91,"eigenvalues":null,"measure":"mean","place":[null,null,null],"part":null,"components":[0],"axes":[3,2],"registers":{"site":2,"side":2,"direction":1,"counter":7,"gradient":8}},"readout":{"zeros":[],"ones":[],"odd":[],"offset":0.0,"scale":0.027777777777777776,"kept":1.0,"force":[1.0,0.0]},"device":null,"ancillas":23,"sampling_error":null,"amplification":null,"estimator":{"name":"scattering","length":45,"timing_length":36,"timing_steps":45,"spread":0.047145943458758506,"box":[6,4],"is_computed":false,"is_viscous":false,"face_impedance":1.4,"edge_impedance":200.0,"resistance":1.0,"force":[1.0,0.0],"precision":[8,5,5,0,0,0]},"folding":null}]}}
include "stdgates.inc";

gate open_port q_5, q_7, q_8, q_9, q_17, q_18, q_19, q_20, q_21, q_22, q_23, q_24 {
  h q_17;
  rz(-0.01227184630308513) q_17;
  h q_18;
  rz(-0.02454369260617026) q_18;
  h q_19;
  rz(-0.04908738521234052) q_19;
  h q_20;
  rz(-0.09817477042468103) q_20;
  h q_21;
  rz(-0.19634954084936207) q_21;
  h q_22;
  rz(-0.39269908169872414) q_22;
  h q_23;
  rz(-0.7853981633974483) q_23;
  h q_24;
  rz(-1.5707963267948966) q_24;
  x q_5;
  h q_7;
  h q_8;
  x q_9;
  h q_9;
}

gate look_up q_0, q_1, q_2, q_3, q_4, q_25, q_26, q_27, q_28, q_29, q_30, q_31, q_32, q_33, q_34, q_35, q_36, q_37, q_38, q_39, q_40 {
  ccx q_0, q_1, q_34;
  ccx q_0, q_2, q_35;
  ccx q_1, q_2, q_36;
  ccx q_34, q_2, q_37;
  ccx q_3, q_4, q_38;
  cx q_3, q_39;
  cx q_4, q_39;
  cx q_38, q_39;
  cx q_0, q_40;
  cx q_1, q_40;
  cx q_34, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
  ccx q_39, q_40, q_25;
  x q_25;
  cx q_0, q_25;
  cx q_1, q_25;
  cx q_3, q_25;
  cx q_4, q_25;
  cx q_34, q_25;
  cx q_35, q_25;
  cx q_37, q_25;
  cx q_38, q_25;
  cx q_36, q_26;
  cx q_37, q_26;
  cx q_1, q_39;
  cx q_4, q_39;
  cx q_34, q_39;
  cx q_0, q_40;
  cx q_1, q_40;
  cx q_4, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
  ccx q_39, q_40, q_27;
  cx q_0, q_39;
  cx q_1, q_39;
  cx q_4, q_39;
  cx q_34, q_39;
  cx q_35, q_39;
  cx q_37, q_39;
  cx q_1, q_40;
  cx q_34, q_40;
  ccx q_39, q_40, q_28;
  cx q_4, q_28;
  cx q_34, q_28;
  cx q_0, q_39;
  cx q_34, q_39;
  cx q_35, q_39;
  cx q_37, q_39;
  cx q_34, q_40;
  ccx q_39, q_40, q_29;
  cx q_4, q_29;
  cx q_1, q_39;
  cx q_4, q_39;
  cx q_0, q_40;
  cx q_1, q_40;
  cx q_34, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
  ccx q_39, q_40, q_30;
  cx q_4, q_39;
  ccx q_39, q_40, q_31;
  cx q_4, q_31;
  cx q_1, q_39;
  cx q_4, q_39;
  cx q_34, q_39;
  cx q_0, q_40;
  cx q_1, q_40;
  cx q_4, q_40;
  cx q_34, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
  ccx q_39, q_40, q_32;
  cx q_4, q_39;
  cx q_0, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
  ccx q_39, q_40, q_33;
  cx q_3, q_33;
  cx q_4, q_33;
  cx q_38, q_33;
  cx q_3, q_39;
  cx q_4, q_39;
  cx q_38, q_39;
  cx q_0, q_40;
  cx q_1, q_40;
  cx q_34, q_40;
  cx q_35, q_40;
  cx q_37, q_40;
}

gate direction0 q_0, q_1, q_2, q_3, q_4, q_25, q_26, q_27, q_28, q_29, q_30, q_31, q_32, q_33, q_34, q_35, q_36, q_37, q_38, q_39, q_40 {
  look_up q_0, q_1, q_2, q_3, q_4, q_25, q_26, q_27, q_28, q_29, q_30, q_31, q_32, q_33, q_34, q_35, q_36, q_37, q_38, q_39, q_40;
}

gate decode_address q_0, q_2, q_3, q_4, q_26, q_27 {
  ccx q_0, q_3, q_26;
  cx q_26, q_0;
  ccx q_4, q_2, q_27;
  cx q_27, q_4;
}

gate negate_rows q_4, q_25, q_30 {
  z q_30;
  cx q_25, q_30;
  cz q_30, q_4;
  cx q_25, q_30;
}

gate mirror_counter q_9, q_10, q_11, q_12, q_13, q_14, q_15, q_16 {
  cx q_9, q_10;
  cx q_9, q_11;
  cx q_9, q_12;
  cx q_9, q_13;
  cx q_9, q_14;
  cx q_9, q_15;
  cx q_9, q_16;
  cx q_16, q_9;
}

gate transform q_10, q_11, q_12, q_13, q_14, q_15, q_16 {
  h q_16;
  rz(-0.7853981633974483) q_16;
  cx q_15, q_16;
  rz(0.7853981633974483) q_16;
  cx q_15, q_16;
  rz(-0.7853981633974483) q_15;
  h q_15;
  rz(-0.39269908169872414) q_16;
  cx q_14, q_16;
  rz(0.39269908169872414) q_16;
  cx q_14, q_16;
  rz(-1.1780972450961724) q_14;
  rz(-0.7853981633974483) q_15;
  cx q_14, q_15;
  rz(0.7853981633974483) q_15;
  cx q_14, q_15;
  h q_14;
  rz(-0.19634954084936207) q_16;
  cx q_13, q_16;
  rz(0.19634954084936207) q_16;
  cx q_13, q_16;
  rz(-1.3744467859455345) q_13;
  rz(-0.39269908169872414) q_15;
  cx q_13, q_15;
  rz(0.39269908169872414) q_15;
  cx q_13, q_15;
  rz(-0.7853981633974483) q_14;
  cx q_13, q_14;
  rz(0.7853981633974483) q_14;
  cx q_13, q_14;
  h q_13;
  rz(-0.09817477042468103) q_16;
  cx q_12, q_16;
  rz(0.09817477042468103) q_16;
  cx q_12, q_16;
  rz(-1.4726215563702154) q_12;
  rz(-0.19634954084936207) q_15;
  cx q_12, q_15;
  rz(0.19634954084936207) q_15;
  cx q_12, q_15;
  rz(-0.39269908169872414) q_14;
  cx q_12, q_14;
  rz(0.39269908169872414) q_14;
  cx q_12, q_14;
  rz(-0.7853981633974483) q_13;
  cx q_12, q_13;
  rz(0.7853981633974483) q_13;
  cx q_12, q_13;
  h q_12;
  rz(-0.04908738521234052) q_16;
  cx q_11, q_16;
  rz(0.04908738521234052) q_16;
  cx q_11, q_16;
  rz(-1.521708941582556) q_11;
  rz(-0.09817477042468103) q_15;
  cx q_11, q_15;
  rz(0.09817477042468103) q_15;
  cx q_11, q_15;
  rz(-0.19634954084936207) q_14;
  cx q_11, q_14;
  rz(0.19634954084936207) q_14;
  cx q_11, q_14;
  rz(-0.39269908169872414) q_13;
  cx q_11, q_13;
  rz(0.39269908169872414) q_13;
  cx q_11, q_13;
  rz(-0.7853981633974483) q_12;
  cx q_11, q_12;
  rz(0.7853981633974483) q_12;
  cx q_11, q_12;
  h q_11;
  rz(-0.02454369260617026) q_16;
  cx q_10, q_16;
  rz(0.02454369260617026) q_16;
  cx q_10, q_16;
  rz(-1.5462526341887264) q_10;
  rz(-0.04908738521234052) q_15;
  cx q_10, q_15;
  rz(0.04908738521234052) q_15;
  cx q_10, q_15;
  rz(-0.09817477042468103) q_14;
  cx q_10, q_14;
  rz(0.09817477042468103) q_14;
  cx q_10, q_14;
  rz(-0.19634954084936207) q_13;
  cx q_10, q_13;
  rz(0.19634954084936207) q_13;
  cx q_10, q_13;
  rz(-0.39269908169872414) q_12;
  cx q_10, q_12;
  rz(0.39269908169872414) q_12;
  cx q_10, q_12;
  rz(-0.7853981633974483) q_11;
  cx q_10, q_11;
  rz(0.7853981633974483) q_11;
  cx q_10, q_11;
  h q_10;
}

qubit[48] q;
bit[14] meas;

// begin prepare
// begin window
h q[10];
h q[11];
h q[12];
h q[13];
h q[14];
h q[15];
ry(1.9895185608951584) q[5];
ry(2.243994752564138) q[9];
cx q[10], q[9];
ry(-0.03452299619329443) q[9];
cx q[10], q[9];
cx q[11], q[9];
ry(-0.06904599238658886) q[9];
cx q[11], q[9];
cx q[12], q[9];
ry(-0.13809198477317772) q[9];
cx q[12], q[9];
cx q[13], q[9];
ry(-0.27618396954635543) q[9];
cx q[13], q[9];
cx q[14], q[9];
ry(-0.5523679390927109) q[9];
cx q[14], q[9];
cx q[15], q[9];
ry(-1.1047358781854217) q[9];
cx q[15], q[9];
ccx q[9], q[5], q[25];
z q[25];
cz q[25], q[15];
ccx q[25], q[15], q[26];
x q[14];
ccx q[26], q[14], q[27];
z q[27];
cz q[27], q[13];
ccx q[27], q[13], q[28];
z q[28];
cz q[28], q[12];
ccx q[28], q[12], q[29];
x q[11];
ccx q[29], q[11], q[30];
z q[30];
cz q[30], q[10];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[29], q[11]; x q[30]; }
x q[11];
h q[29];
meas[13] = measure q[29];
if (meas[13]) { cz q[28], q[12]; x q[29]; }
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[27], q[13]; x q[28]; }
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[26], q[14]; x q[27]; }
x q[14];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[25], q[15]; x q[26]; }
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[9], q[5]; x q[25]; }
cx q[15], q[9];
ry(1.1047358781854217) q[9];
cx q[15], q[9];
cx q[14], q[9];
ry(0.5523679390927109) q[9];
cx q[14], q[9];
cx q[13], q[9];
ry(0.27618396954635543) q[9];
cx q[13], q[9];
cx q[12], q[9];
ry(0.13809198477317772) q[9];
cx q[12], q[9];
cx q[11], q[9];
ry(0.06904599238658886) q[9];
cx q[11], q[9];
cx q[10], q[9];
ry(0.03452299619329443) q[9];
cx q[10], q[9];
ry(-2.243994752564138) q[9];
ry(-1.9895185608951584) q[5];
h q[15];
h q[14];
h q[13];
h q[12];
h q[11];
h q[10];
x q[10];
x q[11];
x q[12];
x q[13];
x q[14];
x q[15];
x q[9];
x q[5];
ccx q[10], q[11], q[25];
ccx q[25], q[12], q[26];
ccx q[26], q[13], q[27];
ccx q[27], q[14], q[28];
ccx q[28], q[15], q[29];
ccx q[29], q[9], q[30];
cz q[30], q[5];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[29], q[9]; x q[30]; }
h q[29];
meas[13] = measure q[29];
if (meas[13]) { cz q[28], q[15]; x q[29]; }
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[27], q[14]; x q[28]; }
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[26], q[13]; x q[27]; }
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[25], q[12]; x q[26]; }
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[10], q[11]; x q[25]; }
x q[5];
x q[9];
x q[15];
x q[14];
x q[13];
x q[12];
x q[11];
x q[10];
h q[10];
h q[11];
h q[12];
h q[13];
h q[14];
h q[15];
ry(1.9895185608951584) q[5];
ry(2.243994752564138) q[9];
cx q[10], q[9];
ry(-0.03452299619329443) q[9];
cx q[10], q[9];
cx q[11], q[9];
ry(-0.06904599238658886) q[9];
cx q[11], q[9];
cx q[12], q[9];
ry(-0.13809198477317772) q[9];
cx q[12], q[9];
cx q[13], q[9];
ry(-0.27618396954635543) q[9];
cx q[13], q[9];
cx q[14], q[9];
ry(-0.5523679390927109) q[9];
cx q[14], q[9];
cx q[15], q[9];
ry(-1.1047358781854217) q[9];
cx q[15], q[9];
x q[5];
x q[10];
x q[11];
x q[12];
x q[13];
x q[14];
x q[15];
x q[16];
// end window
open_port q[5], q[7], q[8], q[9], q[17], q[18], q[19], q[20], q[21], q[22], q[23], q[24];
// begin undo_to_modes
h q[3];
cx q[4], q[24];
cx q[4], q[23];
cx q[3], q[23];
ccx q[3], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[4], q[24];
cx q[4], q[23];
h q[4];
h q[0];
cx q[1], q[0];
cx q[2], q[0];
rz(-0.5235987755982988) q[0];
cx q[1], q[0];
rz(0.5235987755982988) q[0];
cx q[2], q[0];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
rz(1.5707963267948966) q[2];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
// end undo_to_modes
// end prepare
// begin evolve
for int repetition in [1:45] {
// begin walk_step
// begin to_modes
ry(-0.7853981633974483) q[2];
z q[2];
x q[1];
cz q[1], q[2];
x q[1];
ry(0.7853981633974483) q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(-0.9553166181245093) q[1];
cx q[2], q[1];
rz(-0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[2];
ry(-0.7853981633974483) q[2];
z q[2];
x q[1];
cz q[1], q[2];
x q[1];
ry(0.7853981633974483) q[2];
cx q[1], q[0];
cx q[2], q[0];
rz(0.5235987755982988) q[0];
cx q[1], q[0];
rz(-0.5235987755982988) q[0];
cx q[2], q[0];
h q[0];
h q[4];
cx q[4], q[23];
cx q[4], q[24];
ccx q[3], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[3], q[23];
cx q[4], q[23];
cx q[4], q[24];
h q[3];
// end to_modes
// begin glue
cx q[2], q[7];
cx q[1], q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[1], q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[2], q[7];
cx q[5], q[7];
cx q[7], q[23];
cx q[7], q[24];
ccx q[0], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[23];
cx q[7], q[24];
cx q[5], q[7];
cx q[7], q[24];
cx q[7], q[23];
ccx q[0], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[24];
cx q[7], q[23];
cx q[6], q[8];
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
ccx q[4], q[22], q[25];
cx q[25], q[3];
cx q[25], q[23];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cz q[26], q[24];
cx q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
cx q[6], q[8];
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
ccx q[4], q[22], q[25];
cx q[25], q[3];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cx q[26], q[24];
cz q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[23];
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
h q[7];
h q[8];
// end glue
direction0 q[0], q[1], q[2], q[3], q[4], q[25], q[26], q[27], q[28], q[29], q[30], q[31], q[32], q[33], q[34], q[35], q[36], q[37], q[38], q[39], q[40];
// begin align0
cz q[26], q[5];
cx q[6], q[5];
rz(-1.5707963267948966) q[6];
h q[6];
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
ccx q[27], q[17], q[39];
cx q[39], q[28];
cx q[39], q[18];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
cx q[40], q[19];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
cx q[41], q[20];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
cx q[42], q[21];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
cx q[43], q[22];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
cx q[44], q[23];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cz q[45], q[24];
cx q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
cx q[5], q[6];
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
ccx q[27], q[17], q[39];
cx q[39], q[28];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cx q[45], q[24];
cz q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[23];
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[22];
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[21];
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[20];
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[19];
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[18];
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
cx q[5], q[6];
h q[6];
rz(1.5707963267948966) q[6];
cx q[6], q[5];
// end align0
// begin scatter
x q[7];
x q[8];
ccx q[7], q[8], q[39];
ccx q[39], q[6], q[40];
z q[40];
rz(-1.240498971965643) q[9];
cx q[40], q[9];
rz(1.240498971965643) q[9];
cx q[40], q[9];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[39], q[6]; x q[40]; }
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[7], q[8]; x q[39]; }
x q[8];
x q[7];
// end scatter
// begin count_up
x q[7];
x q[8];
x q[6];
ccx q[7], q[8], q[39];
ccx q[39], q[6], q[40];
ccx q[40], q[25], q[41];
z q[41];
ccx q[41], q[10], q[42];
ccx q[42], q[11], q[43];
ccx q[43], q[12], q[44];
ccx q[44], q[13], q[45];
ccx q[45], q[14], q[46];
ccx q[46], q[15], q[47];
cx q[47], q[16];
h q[47];
meas[13] = measure q[47];
if (meas[13]) { cz q[46], q[15]; x q[47]; }
cx q[46], q[15];
h q[46];
meas[13] = measure q[46];
if (meas[13]) { cz q[45], q[14]; x q[46]; }
cx q[45], q[14];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[44], q[13]; x q[45]; }
cx q[44], q[13];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[43], q[12]; x q[44]; }
cx q[43], q[12];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[42], q[11]; x q[43]; }
cx q[42], q[11];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[41], q[10]; x q[42]; }
cx q[41], q[10];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[40], q[25]; x q[41]; }
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[39], q[6]; x q[40]; }
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[7], q[8]; x q[39]; }
x q[6];
x q[8];
x q[7];
// end count_up
// begin undo_align0
cx q[6], q[5];
rz(-1.5707963267948966) q[6];
h q[6];
cx q[5], q[6];
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
ccx q[27], q[17], q[39];
cx q[39], q[28];
cx q[39], q[18];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
cx q[40], q[19];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
cx q[41], q[20];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
cx q[42], q[21];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
cx q[43], q[22];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
cx q[44], q[23];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cz q[45], q[24];
cx q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
cx q[5], q[6];
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
ccx q[27], q[17], q[39];
cx q[39], q[28];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cx q[45], q[24];
cz q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[23];
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[22];
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[21];
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[20];
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[19];
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[18];
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
h q[6];
rz(1.5707963267948966) q[6];
cx q[6], q[5];
cz q[26], q[5];
// end undo_align0
// begin undo_direction0
// begin undo_look_up
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[38], q[39];
cx q[4], q[39];
cx q[3], q[39];
cx q[38], q[33];
cx q[4], q[33];
cx q[3], q[33];
h q[33];
meas[13] = measure q[33];
if (meas[13]) { cz q[39], q[40]; x q[33]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[0], q[40];
cx q[4], q[39];
h q[32];
meas[13] = measure q[32];
if (meas[13]) { cz q[39], q[40]; x q[32]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[4], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[4], q[31];
h q[31];
meas[13] = measure q[31];
if (meas[13]) { cz q[39], q[40]; x q[31]; }
cx q[4], q[39];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[39], q[40]; x q[30]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[4], q[39];
cx q[1], q[39];
cx q[4], q[29];
h q[29];
meas[13] = measure q[29];
if (meas[13]) { cz q[39], q[40]; x q[29]; }
cx q[34], q[40];
cx q[37], q[39];
cx q[35], q[39];
cx q[34], q[39];
cx q[0], q[39];
cx q[34], q[28];
cx q[4], q[28];
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[39], q[40]; x q[28]; }
cx q[34], q[40];
cx q[1], q[40];
cx q[37], q[39];
cx q[35], q[39];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[0], q[39];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[39], q[40]; x q[27]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[4], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[37], q[26];
cx q[36], q[26];
cx q[38], q[25];
cx q[37], q[25];
cx q[35], q[25];
cx q[34], q[25];
cx q[4], q[25];
cx q[3], q[25];
cx q[1], q[25];
cx q[0], q[25];
x q[25];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[39], q[40]; x q[25]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[38], q[39];
cx q[4], q[39];
cx q[3], q[39];
h q[38];
meas[13] = measure q[38];
if (meas[13]) { cz q[3], q[4]; x q[38]; }
h q[37];
meas[13] = measure q[37];
if (meas[13]) { cz q[34], q[2]; x q[37]; }
h q[36];
meas[13] = measure q[36];
if (meas[13]) { cz q[1], q[2]; x q[36]; }
h q[35];
meas[13] = measure q[35];
if (meas[13]) { cz q[0], q[2]; x q[35]; }
h q[34];
meas[13] = measure q[34];
if (meas[13]) { cz q[0], q[1]; x q[34]; }
// end undo_look_up
// end undo_direction0
// begin undo_glue
h q[8];
h q[7];
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
ccx q[4], q[22], q[25];
cx q[25], q[3];
cx q[25], q[23];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cz q[26], q[24];
cx q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
cx q[6], q[8];
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
ccx q[4], q[22], q[25];
cx q[25], q[3];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cx q[26], q[24];
cz q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[23];
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
cx q[6], q[8];
cx q[7], q[23];
cx q[7], q[24];
ccx q[0], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[23];
cx q[7], q[24];
cx q[5], q[7];
cx q[7], q[24];
cx q[7], q[23];
ccx q[0], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[24];
cx q[7], q[23];
cx q[5], q[7];
cx q[2], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
cx q[1], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
cx q[1], q[7];
cx q[2], q[7];
// end undo_glue
// begin undo_to_modes
h q[3];
cx q[4], q[24];
cx q[4], q[23];
cx q[3], q[23];
ccx q[3], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[4], q[24];
cx q[4], q[23];
h q[4];
h q[0];
cx q[1], q[0];
cx q[2], q[0];
rz(-0.5235987755982988) q[0];
cx q[1], q[0];
rz(0.5235987755982988) q[0];
cx q[2], q[0];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
rz(1.5707963267948966) q[2];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
// end undo_to_modes
// begin oracle
x q[16];
// begin negate_solid
z q[16];
cx q[16], q[25];
decode_address q[0], q[2], q[3], q[4], q[26], q[27];
// begin look_up_rows
ccx q[25], q[1], q[30];
negate_rows q[4], q[25], q[30];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[25], q[1]; x q[30]; }
// end look_up_rows
// begin undo_decode_address
cx q[27], q[4];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[4], q[2]; x q[27]; }
cx q[26], q[0];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[0], q[3]; x q[26]; }
// end undo_decode_address
cx q[16], q[25];
// end negate_solid
x q[16];
// end oracle
// end walk_step
}
// end evolve
// begin read_out
// begin last_oracle
cx q[9], q[16];
// begin negate_solid
z q[16];
cx q[16], q[25];
decode_address q[0], q[2], q[3], q[4], q[26], q[27];
// begin look_up_rows
ccx q[25], q[1], q[30];
negate_rows q[4], q[25], q[30];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[25], q[1]; x q[30]; }
// end look_up_rows
// begin undo_decode_address
cx q[27], q[4];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[4], q[2]; x q[27]; }
cx q[26], q[0];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[0], q[3]; x q[26]; }
// end undo_decode_address
cx q[16], q[25];
// end negate_solid
cx q[9], q[16];
// end last_oracle
mirror_counter q[9], q[10], q[11], q[12], q[13], q[14], q[15], q[16];
transform q[10], q[11], q[12], q[13], q[14], q[15], q[16];
// end read_out
meas[0] = measure q[16];
meas[1] = measure q[15];
meas[2] = measure q[14];
meas[3] = measure q[13];
meas[4] = measure q[12];
meas[5] = measure q[11];
meas[6] = measure q[10];
reset q;
// begin prepare
// begin window
h q[10];
h q[11];
h q[12];
h q[13];
h q[14];
h q[15];
ry(2.3887229092930693) q[5];
ry(5.519014121171258) q[9];
cx q[10], q[9];
ry(-0.08490790955648089) q[9];
cx q[10], q[9];
cx q[11], q[9];
ry(-0.16981581911296179) q[9];
cx q[11], q[9];
cx q[12], q[9];
ry(-0.33963163822592357) q[9];
cx q[12], q[9];
cx q[13], q[9];
ry(-0.6792632764518471) q[9];
cx q[13], q[9];
cx q[14], q[9];
ry(-1.3585265529036943) q[9];
cx q[14], q[9];
cx q[15], q[9];
ry(-2.7170531058073886) q[9];
cx q[15], q[9];
ccx q[9], q[5], q[25];
z q[25];
cz q[25], q[15];
ccx q[25], q[15], q[26];
x q[14];
ccx q[26], q[14], q[27];
x q[13];
ccx q[27], q[13], q[28];
z q[28];
cz q[28], q[12];
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[27], q[13]; x q[28]; }
x q[13];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[26], q[14]; x q[27]; }
x q[14];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[25], q[15]; x q[26]; }
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[9], q[5]; x q[25]; }
cx q[15], q[9];
ry(2.7170531058073886) q[9];
cx q[15], q[9];
cx q[14], q[9];
ry(1.3585265529036943) q[9];
cx q[14], q[9];
cx q[13], q[9];
ry(0.6792632764518471) q[9];
cx q[13], q[9];
cx q[12], q[9];
ry(0.33963163822592357) q[9];
cx q[12], q[9];
cx q[11], q[9];
ry(0.16981581911296179) q[9];
cx q[11], q[9];
cx q[10], q[9];
ry(0.08490790955648089) q[9];
cx q[10], q[9];
ry(-5.519014121171258) q[9];
ry(-2.3887229092930693) q[5];
h q[15];
h q[14];
h q[13];
h q[12];
h q[11];
h q[10];
x q[10];
x q[11];
x q[12];
x q[13];
x q[14];
x q[15];
x q[9];
x q[5];
ccx q[10], q[11], q[25];
ccx q[25], q[12], q[26];
ccx q[26], q[13], q[27];
ccx q[27], q[14], q[28];
ccx q[28], q[15], q[29];
ccx q[29], q[9], q[30];
cz q[30], q[5];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[29], q[9]; x q[30]; }
h q[29];
meas[13] = measure q[29];
if (meas[13]) { cz q[28], q[15]; x q[29]; }
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[27], q[14]; x q[28]; }
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[26], q[13]; x q[27]; }
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[25], q[12]; x q[26]; }
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[10], q[11]; x q[25]; }
x q[5];
x q[9];
x q[15];
x q[14];
x q[13];
x q[12];
x q[11];
x q[10];
h q[10];
h q[11];
h q[12];
h q[13];
h q[14];
h q[15];
ry(2.3887229092930693) q[5];
ry(5.519014121171258) q[9];
cx q[10], q[9];
ry(-0.08490790955648089) q[9];
cx q[10], q[9];
cx q[11], q[9];
ry(-0.16981581911296179) q[9];
cx q[11], q[9];
cx q[12], q[9];
ry(-0.33963163822592357) q[9];
cx q[12], q[9];
cx q[13], q[9];
ry(-0.6792632764518471) q[9];
cx q[13], q[9];
cx q[14], q[9];
ry(-1.3585265529036943) q[9];
cx q[14], q[9];
cx q[15], q[9];
ry(-2.7170531058073886) q[9];
cx q[15], q[9];
x q[5];
x q[10];
x q[11];
x q[12];
x q[13];
x q[14];
x q[15];
x q[16];
// end window
open_port q[5], q[7], q[8], q[9], q[17], q[18], q[19], q[20], q[21], q[22], q[23], q[24];
// begin undo_to_modes
h q[3];
cx q[4], q[24];
cx q[4], q[23];
cx q[3], q[23];
ccx q[3], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[4], q[24];
cx q[4], q[23];
h q[4];
h q[0];
cx q[1], q[0];
cx q[2], q[0];
rz(-0.5235987755982988) q[0];
cx q[1], q[0];
rz(0.5235987755982988) q[0];
cx q[2], q[0];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
rz(1.5707963267948966) q[2];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
// end undo_to_modes
// end prepare
// begin evolve
for int repetition in [1:45] {
// begin walk_step
// begin to_modes
ry(-0.7853981633974483) q[2];
z q[2];
x q[1];
cz q[1], q[2];
x q[1];
ry(0.7853981633974483) q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(-0.9553166181245093) q[1];
cx q[2], q[1];
rz(-0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[2];
ry(-0.7853981633974483) q[2];
z q[2];
x q[1];
cz q[1], q[2];
x q[1];
ry(0.7853981633974483) q[2];
cx q[1], q[0];
cx q[2], q[0];
rz(0.5235987755982988) q[0];
cx q[1], q[0];
rz(-0.5235987755982988) q[0];
cx q[2], q[0];
h q[0];
h q[4];
cx q[4], q[23];
cx q[4], q[24];
ccx q[3], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[3], q[23];
cx q[4], q[23];
cx q[4], q[24];
h q[3];
// end to_modes
// begin glue
cx q[2], q[7];
cx q[1], q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[1], q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[2], q[7];
cx q[5], q[7];
cx q[7], q[23];
cx q[7], q[24];
ccx q[0], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[23];
cx q[7], q[24];
cx q[5], q[7];
cx q[7], q[24];
cx q[7], q[23];
ccx q[0], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[24];
cx q[7], q[23];
cx q[6], q[8];
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
ccx q[4], q[22], q[25];
cx q[25], q[3];
cx q[25], q[23];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cz q[26], q[24];
cx q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
cx q[6], q[8];
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
ccx q[4], q[22], q[25];
cx q[25], q[3];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cx q[26], q[24];
cz q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[23];
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
h q[7];
h q[8];
// end glue
direction0 q[0], q[1], q[2], q[3], q[4], q[25], q[26], q[27], q[28], q[29], q[30], q[31], q[32], q[33], q[34], q[35], q[36], q[37], q[38], q[39], q[40];
// begin align0
cz q[26], q[5];
cx q[6], q[5];
rz(-1.5707963267948966) q[6];
h q[6];
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
ccx q[27], q[17], q[39];
cx q[39], q[28];
cx q[39], q[18];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
cx q[40], q[19];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
cx q[41], q[20];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
cx q[42], q[21];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
cx q[43], q[22];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
cx q[44], q[23];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cz q[45], q[24];
cx q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
cx q[5], q[6];
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
ccx q[27], q[17], q[39];
cx q[39], q[28];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cx q[45], q[24];
cz q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[23];
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[22];
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[21];
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[20];
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[19];
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[18];
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
cx q[5], q[6];
h q[6];
rz(1.5707963267948966) q[6];
cx q[6], q[5];
// end align0
// begin scatter
x q[7];
x q[8];
ccx q[7], q[8], q[39];
ccx q[39], q[6], q[40];
z q[40];
rz(-1.240498971965643) q[9];
cx q[40], q[9];
rz(1.240498971965643) q[9];
cx q[40], q[9];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[39], q[6]; x q[40]; }
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[7], q[8]; x q[39]; }
x q[8];
x q[7];
// end scatter
// begin count_up
x q[7];
x q[8];
x q[6];
ccx q[7], q[8], q[39];
ccx q[39], q[6], q[40];
ccx q[40], q[25], q[41];
z q[41];
ccx q[41], q[10], q[42];
ccx q[42], q[11], q[43];
ccx q[43], q[12], q[44];
ccx q[44], q[13], q[45];
ccx q[45], q[14], q[46];
ccx q[46], q[15], q[47];
cx q[47], q[16];
h q[47];
meas[13] = measure q[47];
if (meas[13]) { cz q[46], q[15]; x q[47]; }
cx q[46], q[15];
h q[46];
meas[13] = measure q[46];
if (meas[13]) { cz q[45], q[14]; x q[46]; }
cx q[45], q[14];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[44], q[13]; x q[45]; }
cx q[44], q[13];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[43], q[12]; x q[44]; }
cx q[43], q[12];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[42], q[11]; x q[43]; }
cx q[42], q[11];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[41], q[10]; x q[42]; }
cx q[41], q[10];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[40], q[25]; x q[41]; }
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[39], q[6]; x q[40]; }
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[7], q[8]; x q[39]; }
x q[6];
x q[8];
x q[7];
// end count_up
// begin undo_align0
cx q[6], q[5];
rz(-1.5707963267948966) q[6];
h q[6];
cx q[5], q[6];
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
ccx q[27], q[17], q[39];
cx q[39], q[28];
cx q[39], q[18];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
cx q[40], q[19];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
cx q[41], q[20];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
cx q[42], q[21];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
cx q[43], q[22];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
cx q[44], q[23];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cz q[45], q[24];
cx q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[17];
cx q[6], q[18];
cx q[6], q[19];
cx q[6], q[20];
cx q[6], q[21];
cx q[6], q[22];
cx q[6], q[23];
cx q[6], q[24];
cx q[5], q[6];
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
ccx q[27], q[17], q[39];
cx q[39], q[28];
ccx q[28], q[18], q[40];
cx q[39], q[40];
cx q[40], q[29];
ccx q[29], q[19], q[41];
cx q[40], q[41];
cx q[41], q[30];
ccx q[30], q[20], q[42];
cx q[41], q[42];
cx q[42], q[31];
ccx q[31], q[21], q[43];
cx q[42], q[43];
cx q[43], q[32];
ccx q[32], q[22], q[44];
cx q[43], q[44];
cx q[44], q[33];
ccx q[33], q[23], q[45];
cx q[44], q[45];
cx q[45], q[24];
cz q[45], q[24];
cx q[44], q[45];
h q[45];
meas[13] = measure q[45];
if (meas[13]) { cz q[33], q[23]; x q[45]; }
cx q[44], q[23];
cx q[44], q[33];
cx q[43], q[44];
h q[44];
meas[13] = measure q[44];
if (meas[13]) { cz q[32], q[22]; x q[44]; }
cx q[43], q[22];
cx q[43], q[32];
cx q[42], q[43];
h q[43];
meas[13] = measure q[43];
if (meas[13]) { cz q[31], q[21]; x q[43]; }
cx q[42], q[21];
cx q[42], q[31];
cx q[41], q[42];
h q[42];
meas[13] = measure q[42];
if (meas[13]) { cz q[30], q[20]; x q[42]; }
cx q[41], q[20];
cx q[41], q[30];
cx q[40], q[41];
h q[41];
meas[13] = measure q[41];
if (meas[13]) { cz q[29], q[19]; x q[41]; }
cx q[40], q[19];
cx q[40], q[29];
cx q[39], q[40];
h q[40];
meas[13] = measure q[40];
if (meas[13]) { cz q[28], q[18]; x q[40]; }
cx q[39], q[18];
cx q[39], q[28];
h q[39];
meas[13] = measure q[39];
if (meas[13]) { cz q[27], q[17]; x q[39]; }
cx q[6], q[24];
cx q[6], q[23];
cx q[6], q[22];
cx q[6], q[21];
cx q[6], q[20];
cx q[6], q[19];
cx q[6], q[18];
cx q[6], q[17];
h q[6];
rz(1.5707963267948966) q[6];
cx q[6], q[5];
cz q[26], q[5];
// end undo_align0
// begin undo_direction0
// begin undo_look_up
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[38], q[39];
cx q[4], q[39];
cx q[3], q[39];
cx q[38], q[33];
cx q[4], q[33];
cx q[3], q[33];
h q[33];
meas[13] = measure q[33];
if (meas[13]) { cz q[39], q[40]; x q[33]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[0], q[40];
cx q[4], q[39];
h q[32];
meas[13] = measure q[32];
if (meas[13]) { cz q[39], q[40]; x q[32]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[4], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[4], q[31];
h q[31];
meas[13] = measure q[31];
if (meas[13]) { cz q[39], q[40]; x q[31]; }
cx q[4], q[39];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[39], q[40]; x q[30]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[4], q[39];
cx q[1], q[39];
cx q[4], q[29];
h q[29];
meas[13] = measure q[29];
if (meas[13]) { cz q[39], q[40]; x q[29]; }
cx q[34], q[40];
cx q[37], q[39];
cx q[35], q[39];
cx q[34], q[39];
cx q[0], q[39];
cx q[34], q[28];
cx q[4], q[28];
h q[28];
meas[13] = measure q[28];
if (meas[13]) { cz q[39], q[40]; x q[28]; }
cx q[34], q[40];
cx q[1], q[40];
cx q[37], q[39];
cx q[35], q[39];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[0], q[39];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[39], q[40]; x q[27]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[4], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[34], q[39];
cx q[4], q[39];
cx q[1], q[39];
cx q[37], q[26];
cx q[36], q[26];
cx q[38], q[25];
cx q[37], q[25];
cx q[35], q[25];
cx q[34], q[25];
cx q[4], q[25];
cx q[3], q[25];
cx q[1], q[25];
cx q[0], q[25];
x q[25];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[39], q[40]; x q[25]; }
cx q[37], q[40];
cx q[35], q[40];
cx q[34], q[40];
cx q[1], q[40];
cx q[0], q[40];
cx q[38], q[39];
cx q[4], q[39];
cx q[3], q[39];
h q[38];
meas[13] = measure q[38];
if (meas[13]) { cz q[3], q[4]; x q[38]; }
h q[37];
meas[13] = measure q[37];
if (meas[13]) { cz q[34], q[2]; x q[37]; }
h q[36];
meas[13] = measure q[36];
if (meas[13]) { cz q[1], q[2]; x q[36]; }
h q[35];
meas[13] = measure q[35];
if (meas[13]) { cz q[0], q[2]; x q[35]; }
h q[34];
meas[13] = measure q[34];
if (meas[13]) { cz q[0], q[1]; x q[34]; }
// end undo_look_up
// end undo_direction0
// begin undo_glue
h q[8];
h q[7];
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
ccx q[4], q[22], q[25];
cx q[25], q[3];
cx q[25], q[23];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cz q[26], q[24];
cx q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[22];
cx q[8], q[23];
cx q[8], q[24];
cx q[6], q[8];
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
ccx q[4], q[22], q[25];
cx q[25], q[3];
ccx q[3], q[23], q[26];
cx q[25], q[26];
cx q[26], q[24];
cz q[26], q[24];
cx q[25], q[26];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[3], q[23]; x q[26]; }
cx q[25], q[23];
cx q[25], q[3];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[4], q[22]; x q[25]; }
cx q[8], q[24];
cx q[8], q[23];
cx q[8], q[22];
cx q[6], q[8];
cx q[7], q[23];
cx q[7], q[24];
ccx q[0], q[23], q[25];
cz q[25], q[24];
cx q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[23];
cx q[7], q[24];
cx q[5], q[7];
cx q[7], q[24];
cx q[7], q[23];
ccx q[0], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[0], q[23]; x q[25]; }
cx q[7], q[24];
cx q[7], q[23];
cx q[5], q[7];
cx q[2], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
cx q[1], q[7];
rz(0.2617993877991494) q[7];
cx q[5], q[7];
rz(-0.2617993877991494) q[7];
cx q[5], q[7];
cx q[1], q[7];
cx q[2], q[7];
// end undo_glue
// begin undo_to_modes
h q[3];
cx q[4], q[24];
cx q[4], q[23];
cx q[3], q[23];
ccx q[3], q[23], q[25];
cx q[25], q[24];
cz q[25], q[24];
h q[25];
meas[13] = measure q[25];
if (meas[13]) { cz q[3], q[23]; x q[25]; }
cx q[4], q[24];
cx q[4], q[23];
h q[4];
h q[0];
cx q[1], q[0];
cx q[2], q[0];
rz(-0.5235987755982988) q[0];
cx q[1], q[0];
rz(0.5235987755982988) q[0];
cx q[2], q[0];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
rz(1.5707963267948966) q[2];
x q[2];
cz q[1], q[2];
x q[2];
rz(-1.5707963267948966) q[1];
h q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
rz(0.9553166181245093) q[1];
cx q[2], q[1];
h q[1];
rz(1.5707963267948966) q[1];
ry(-0.7853981633974483) q[2];
x q[1];
cz q[1], q[2];
x q[1];
z q[2];
ry(0.7853981633974483) q[2];
// end undo_to_modes
// begin oracle
x q[16];
// begin negate_solid
z q[16];
cx q[16], q[25];
decode_address q[0], q[2], q[3], q[4], q[26], q[27];
// begin look_up_rows
ccx q[25], q[1], q[30];
negate_rows q[4], q[25], q[30];
h q[30];
meas[13] = measure q[30];
if (meas[13]) { cz q[25], q[1]; x q[30]; }
// end look_up_rows
// begin undo_decode_address
cx q[27], q[4];
h q[27];
meas[13] = measure q[27];
if (meas[13]) { cz q[4], q[2]; x q[27]; }
cx q[26], q[0];
h q[26];
meas[13] = measure q[26];
if (meas[13]) { cz q[0], q[3]; x q[26]; }
// end undo_decode_address
cx q[16], q[25];
// end negate_solid
x q[16];
// end oracle
// end walk_step
}
// end evolve
meas[7] = measure q[10];
meas[8] = measure q[11];
meas[9] = measure q[12];
meas[10] = measure q[13];
meas[11] = measure q[14];
meas[12] = measure q[15];
meas[13] = measure q[16];
