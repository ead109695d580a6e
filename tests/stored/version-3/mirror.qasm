OPENQASM 3.0;
// Incompressible Stokes flow on 8 x 8 cells, steady: method walk, degree 4.
// Registers, from the least significant bit:
//   axis1      bits 0-3: the cell along axis 1
//   component  bits 4-4: the velocity's component
//   kind       bits 5-5: 0 velocity, 1 pressure
//   signal     bits 6-6: carries the polynomials; kept at 0
//   sign       bits 7-7: the difference of its two outcomes is the signed field
// Turn its counts into fields with: stokesc decode FILE COUNTS
// stokesc: {"version":3,"problem":{"model":"incompressible","d":2,"nx":3,"length":1.0,"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["0.0","0.0"],"weights":["0.0","0.0"],"boundary":{"y-":["0.0","0.0"],"y+":["0.0","0.0"]},"open":{"x-":"2.0","x+":"1.0"},"slip":[],"inlets":[],"density":1.0,"solid":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.01,"degree":4,"eigenvalues":4,"measure":"fields","components":[0,1],"axes":[0,4],"registers":{"component":1,"kind":1,"signal":1,"sign":1}},"readout":{"velocity":[{"pattern":0,"scale":0.17409707772106692},{"pattern":1,"scale":0.17409707772106692}],"pressure":null,"highest":[0,7],"reference":0.16666666666666666,"kept":0.76},"device":null,"folding":{"reflections":[{"side":"y+","is_slip":false}],"level":2.0,"slopes":[-1.0,0.0],"upper_faces":[]}}
include "stdgates.inc";

gate load_data axis1_0, axis1_1, axis1_2, axis1_3, sign_0 {
  ry(1.8532640154959918) axis1_1;
  ry(1.2053065708267037) axis1_2;
  cx sign_0, axis1_1;
  ry(-1.2883286380938013) axis1_1;
  cx axis1_1, axis1_2;
  ry(-0.5299027897489264) axis1_2;
  ry(4.71238898038469) axis1_0;
  ry(3.141592653589793) axis1_3;
}

gate prepare axis1_0, axis1_1, axis1_2, axis1_3, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis1_0, axis1_1, axis1_2, axis1_3, sign_0;
}

gate turn_to_waves component_0, kind_0 {
  ry(-3.141592653589793) component_0;
  x kind_0;
  cx component_0, kind_0;
}

gate query axis1_1, axis1_2, signal_0, sign_0 {
  h signal_0;
  ry(1.233094436256008) axis1_2;
  cx sign_0, axis1_2;
  ry(-1.233094436256008) axis1_2;
  rz(-2.140848851026523) signal_0;
  cx axis1_1, signal_0;
  rz(0.8492153993586014) signal_0;
  cx axis1_2, signal_0;
  rz(0.3344330752123923) signal_0;
  cx axis1_1, signal_0;
  rz(0.48596147841706056) signal_0;
  cx axis1_2, signal_0;
  h signal_0;
}

gate query__2 axis1_1, axis1_2, signal_0 {
  h signal_0;
  rz(-2.140848851026523) signal_0;
  cx axis1_1, signal_0;
  rz(0.8492153993586014) signal_0;
  cx axis1_2, signal_0;
  rz(0.3344330752123923) signal_0;
  cx axis1_1, signal_0;
  rz(0.48596147841706056) signal_0;
  cx axis1_2, signal_0;
  h signal_0;
}

gate filter axis1_1, axis1_2, signal_0, sign_0 {
  h signal_0;
  rz(-0.14341390755416916) signal_0;
  query axis1_1, axis1_2, signal_0, sign_0;
  rz(-0.6650256365927516) signal_0;
  query__2 axis1_1, axis1_2, signal_0;
  rz(-1.124043880649712) signal_0;
  query__2 axis1_1, axis1_2, signal_0;
  rz(-0.6650256365927517) signal_0;
  query__2 axis1_1, axis1_2, signal_0;
  rz(-0.14341390755416916) signal_0;
  h signal_0;
  x signal_0;
}

gate turn_to_axes component_0 {
  ry(3.141592653589793) component_0;
}

gate evolve axis1_1, axis1_2, component_0, kind_0, signal_0, sign_0 {
  turn_to_waves component_0, kind_0;
  filter axis1_1, axis1_2, signal_0, sign_0;
  turn_to_axes component_0;
}

gate to_faces axis1_0, axis1_1, axis1_2, axis1_3, component_0, sign_0 {
  rz(-3.141592653589793) axis1_0;
  ry(0.7853981633974482) axis1_0;
  cx sign_0, axis1_0;
  ry(-0.7853981633974482) axis1_0;
  rz(-0.7853981633974483) axis1_0;
  cx axis1_0, axis1_1;
  cx axis1_0, axis1_2;
  rz(1.1780972450961724) axis1_1;
  rz(0.5890486225480862) axis1_2;
  rz(0.2945243112740431) axis1_3;
  rz(-1.6689710972195777) component_0;
  cx axis1_0, component_0;
  rz(2.356194490192345) component_0;
  cx axis1_0, component_0;
  cx axis1_1, component_0;
  rz(-0.39269908169872414) component_0;
  cx axis1_1, component_0;
  cx axis1_2, component_0;
  rz(-0.19634954084936207) component_0;
  cx axis1_2, component_0;
  cx axis1_3, component_0;
  rz(-0.09817477042468103) component_0;
  cx axis1_3, component_0;
}

gate spread_reference axis1_3, component_0, signal_0, sign_0 {
  ry(1.2011155542966555e-16) axis1_3;
  cx sign_0, axis1_3;
  ry(-1.2011155542966555e-16) axis1_3;
  ry(0.7853981633974484) component_0;
  cx sign_0, component_0;
  ry(-0.7853981633974484) component_0;
  rz(-0.14144992804527093) signal_0;
  ry(1.0848942385345948) signal_0;
  cx sign_0, signal_0;
  ry(-1.0848942385345948) signal_0;
  rz(1.3744467859455343) sign_0;
}

gate to_space axis1_0, axis1_1, axis1_2, axis1_3 {
  h axis1_0;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_1;
  rz(0.39269908169872414) axis1_2;
  cx axis1_0, axis1_2;
  rz(-0.39269908169872414) axis1_2;
  cx axis1_0, axis1_2;
  rz(0.19634954084936207) axis1_3;
  cx axis1_0, axis1_3;
  rz(-0.19634954084936207) axis1_3;
  cx axis1_0, axis1_3;
  h axis1_1;
  rz(0.7853981633974483) axis1_2;
  cx axis1_1, axis1_2;
  rz(-0.7853981633974483) axis1_2;
  rz(0.39269908169872414) axis1_3;
  cx axis1_1, axis1_3;
  rz(-0.39269908169872414) axis1_3;
  cx axis1_1, axis1_3;
  h axis1_2;
  rz(0.7853981633974483) axis1_3;
  cx axis1_2, axis1_3;
  rz(-0.7853981633974483) axis1_3;
  h axis1_3;
}

gate read_out axis1_0, axis1_1, axis1_2, axis1_3, component_0, signal_0, sign_0 {
  to_faces axis1_0, axis1_1, axis1_2, axis1_3, component_0, sign_0;
  spread_reference axis1_3, component_0, signal_0, sign_0;
  to_space axis1_0, axis1_1, axis1_2, axis1_3;
  h sign_0;
}

qubit[4] axis1;
qubit[1] component;
qubit[1] kind;
qubit[1] signal;
qubit[1] sign;
bit[8] meas;

prepare axis1[0], axis1[1], axis1[2], axis1[3], sign[0];
evolve axis1[1], axis1[2], component[0], kind[0], signal[0], sign[0];
read_out axis1[0], axis1[1], axis1[2], axis1[3], component[0], signal[0], sign[0];

meas[0] = measure axis1[0];
meas[1] = measure axis1[1];
meas[2] = measure axis1[2];
meas[3] = measure axis1[3];
meas[4] = measure component[0];
meas[5] = measure kind[0];
meas[6] = measure signal[0];
meas[7] = measure sign[0];
