OPENQASM 3.0;
// A dye on 8 x 4 cells, to t = 0.2: method ladder, order 2, 1 step.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-4: the cell along axis 1
//   eta        bits 5-5: Schrodingerisation's Fourier variable
// Turn its counts into the result with: stokesc decode FILE COUNTS
// stokesc: {"version":5,"problem":{"model":"transport","d":2,"nx":[3,2],"length":[2.0,1.0],"time":0.2,"diffusivity":0.05,"unit":null,"dye":"3 + sin(pi*x)*y","velocity":["y*(1 - y)","0.0"],"walls":["y"],"solid":null,"overridden":[]},"plan":{"method":"ladder","tolerance":0.05,"measure":"fields","nq":1,"radius":1.39,"steps":1,"order":2,"splitting":"AD","axes":[3,2]},"readout":{"nq":1,"components":[0],"bands":[2,30],"kept_eta":[0],"scales":[5.004464367646502,0.0],"offsets":[[0.80363122083354,0.0]],"zero_mean":[[true,false]],"kept":1.0,"read_bits":null,"waves":[[1,0],[1,1],[1,-2],[1,-1],[-1,0],[-1,1],[-1,-2],[-1,-1]],"mean":3.0},"device":null,"ancillas":0,"sampling_error":null,"amplification":null,"estimator":null,"sketch":{"shape":[8,4],"velocity":[{"shape":[1,4],"values":[0.109,0.234,0.234,0.109]},{"shape":[1,1],"values":[0.0]}],"dye":{"shape":[8,4],"values":[0.0478,0.144,0.239,0.335,0.115,0.346,0.577,0.808,0.115,0.346,0.577,0.808,0.0478,0.144,0.239,0.335,-0.0478,-0.144,-0.239,-0.335,-0.115,-0.346,-0.577,-0.808,-0.115,-0.346,-0.577,-0.808,-0.0478,-0.144,-0.239,-0.335]}}}
include "stdgates.inc";

gate load_data axis0_1, axis0_2, axis1_0, axis1_1 {
  ry(1.704389936997985) axis1_1;
  ry(1.545874060357042) axis1_0;
  cx axis1_1, axis1_0;
  ry(0.063347751967326) axis1_0;
  ry(1.913511800217639) axis0_2;
  cx axis1_0, axis0_2;
  ry(0.022590225540976228) axis0_2;
  cx axis1_1, axis0_2;
  ry(0.16997515632220472) axis0_2;
  cx axis1_0, axis0_2;
  ry(-2.306288318422481) axis0_2;
  rz(-1.1780972450961729) axis0_2;
  ry(-0.7853981633974483) axis0_1;
  cx axis0_2, axis0_1;
  ry(0.7853981633974483) axis0_1;
  rz(-0.7853981633974478) axis0_1;
}

gate load_profile eta_0 {
  ry(1.5707963267948966) eta_0;
}

gate prepare axis0_1, axis0_2, axis1_0, axis1_1, eta_0 {
  load_data axis0_1, axis0_2, axis1_0, axis1_1;
  load_profile eta_0;
}

gate diffusion axis0_1, axis0_2, axis1_0, axis1_1 {
  cx axis1_0, axis0_1;
  cx axis1_1, axis0_1;
  rz(-0.017677669529663688) axis0_1;
  cx axis0_2, axis0_1;
  rz(0.017677669529663688) axis0_1;
  cx axis0_2, axis0_1;
  cx axis1_0, axis0_1;
  cx axis1_1, axis0_1;
}

gate diffusion__2 axis1_0, eta_0 {
  h axis1_0;
  cx eta_0, axis1_0;
  rz(-0.05755395683453239) axis1_0;
  cx eta_0, axis1_0;
  h axis1_0;
}

gate diffusion__3 axis1_0, axis1_1, eta_0 {
  cx axis1_0, axis1_1;
  h axis1_0;
  cx axis1_0, eta_0;
  rz(-0.05755395683453239) eta_0;
  cx axis1_1, eta_0;
  rz(0.05755395683453239) eta_0;
  cx axis1_0, eta_0;
  rz(-0.05755395683453239) eta_0;
  cx axis1_1, eta_0;
  h axis1_0;
  cx axis1_0, axis1_1;
}

gate diffusion__4 axis0_1, axis0_2, axis1_0, axis1_1, eta_0 {
  rz(0.09722718241315027) axis0_1;
  rz(0.20573851383329073) eta_0;
  cx axis0_2, axis0_1;
  rz(-0.09722718241315027) axis0_1;
  cx axis1_0, axis0_1;
  cx axis1_1, axis0_1;
  rz(0.017677669529663688) axis0_1;
  cx axis0_2, axis0_1;
  rz(-0.017677669529663688) axis0_1;
  cx axis1_0, axis0_1;
  cx axis1_1, axis0_1;
  cx eta_0, axis0_2;
  rz(-0.033714327345433386) axis0_2;
  cx eta_0, axis0_2;
}

gate evolve axis0_1, axis0_2, axis1_0, axis1_1, eta_0 {
  diffusion axis0_1, axis0_2, axis1_0, axis1_1;
  diffusion__2 axis1_0, eta_0;
  diffusion__3 axis1_0, axis1_1, eta_0;
  diffusion__2 axis1_0, eta_0;
  diffusion__4 axis0_1, axis0_2, axis1_0, axis1_1, eta_0;
}

gate read_profile eta_0 {
  ry(-1.5707963267948966) eta_0;
}

gate to_space axis0_0, axis0_1, axis0_2 {
  cx axis0_1, axis0_2;
  h axis0_0;
  rz(-0.39269908169872414) axis0_0;
  cx axis0_2, axis0_0;
  rz(0.7853981633974483) axis0_0;
  cx axis0_1, axis0_0;
  cx axis0_1, axis0_2;
  rz(0.39269908169872414) axis0_2;
  rz(-0.7853981633974483) axis0_1;
  h axis0_1;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_2;
  h axis0_2;
}

gate read_out axis0_0, axis0_1, axis0_2, eta_0 {
  read_profile eta_0;
  to_space axis0_0, axis0_1, axis0_2;
}

qubit[3] axis0;
qubit[2] axis1;
qubit[1] eta;
bit[6] meas;

prepare axis0[1], axis0[2], axis1[0], axis1[1], eta[0];
evolve axis0[1], axis0[2], axis1[0], axis1[1], eta[0];
read_out axis0[0], axis0[1], axis0[2], eta[0];
meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis0[2];
meas[3] = measure axis1[0];
meas[4] = measure axis1[1];
meas[5] = measure eta[0];
