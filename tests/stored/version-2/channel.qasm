OPENQASM 3.0;
// Incompressible Stokes flow on 8 x 4 cells, steady: method walk, degree 51.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-4: the cell along axis 1
//   site       bits 5-6: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 7-7: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 8-8: weighs the edges; kept at 0
//   work       bits 9-11: marks walls and solids, and ends at 0
//   signal     bits 12-12: carries the polynomials; kept at 0
//   sign       bits 13-13: the difference of its two outcomes is the signed field
// Turn its counts into fields with: stokesc decode FILE COUNTS
// stokesc: {"version":2,"problem":{"model":"incompressible","d":2,"nx":[3,2],"length":[2.0,1.0],"viscosity":1.0,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["1.0","0.0"],"weights":["0.0","0.0"],"boundary":{"y-":["0.0","0.0"],"y+":["0.1","0.0"]},"solid":{"source":"abs(x - 1) < 0.25 and y < 0.25","shape":[8,4],"cells":"eJxj4GhgAAABHACJ"},"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.01,"degree":51,"measure":"fields","components":[0,1],"axes":[3,2],"registers":{"site":2,"coin":1,"mass":1,"work":3,"signal":1,"sign":1}},"readout":{"velocity":[{"pattern":1,"scale":0.4532775167803462},{"pattern":2,"scale":0.4532775167803462}],"pressure":{"pattern":0,"scale":-3.063629687322591},"highest":[4,2],"reference":0.1111111111111111,"kept":0.45},"device":null}
include "stdgates.inc";

gate mcrz3(theta) c0, c1, target {
  rz(0.25*theta) target;
  cx c0, target;
  rz(-0.25*theta) target;
  cx c1, target;
  rz(0.25*theta) target;
  cx c0, target;
  rz(-0.25*theta) target;
  cx c1, target;
}

gate mcrz4(theta) c0, c1, c2, target {
  rz(0.125*theta) target;
  cx c0, target;
  rz(-0.125*theta) target;
  cx c1, target;
  rz(0.125*theta) target;
  cx c0, target;
  rz(-0.125*theta) target;
  cx c2, target;
  rz(0.125*theta) target;
  cx c0, target;
  rz(-0.125*theta) target;
  cx c1, target;
  rz(0.125*theta) target;
  cx c0, target;
  rz(-0.125*theta) target;
  cx c2, target;
}

gate load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, signal_0, sign_0 {
  ry(2.223548229375756) coin_0;
  ry(2.2712408068507797) site_1;
  cx sign_0, coin_0;
  ry(-0.9180444242140373) coin_0;
  cx coin_0, site_1;
  ry(2.2712408068507797) site_1;
  ry(3.141592653589793) site_0;
  ry(0.7853981633974483) axis1_1;
  rz(-3.141592653589793) site_1;
  ry(0.700444480055883) site_1;
  cx sign_0, site_1;
  ry(-0.700444480055883) site_1;
  rz(3.5342917352885173) site_1;
  cx site_1, axis1_1;
  ry(0.7853981633974483) axis1_1;
  ry(0.7853981633974483) axis1_0;
  cx site_1, axis1_0;
  ry(0.7853981633974483) axis1_0;
  h axis0_0;
  h axis0_1;
  h coin_0;
  h signal_0;
}

gate load_reference site_0, sign_0 {
  cx sign_0, site_0;
  ry(-1.2246467991473532e-16) site_0;
  rz(3.141592653589793) sign_0;
}

gate undo_to_cells axis1_0, axis1_1, site_1 {
  h axis1_1;
  rz(-0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_0;
  h axis1_0;
  rz(2.356194490192345) axis1_0;
  rz(-1.1780972450961724) axis1_1;
  cx axis1_0, site_1;
  rz(-0.7853981633974483) site_1;
  cx axis1_0, site_1;
  cx axis1_1, site_1;
  rz(0.39269908169872414) site_1;
  cx axis1_1, site_1;
  cx axis1_1, axis1_0;
}

gate undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0 {
  rz(-0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_1;
  h axis0_1;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-1.1780972450961724) axis0_0;
  rz(-0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  h axis0_0;
  rz(2.356194490192345) axis0_0;
  rz(-1.1780972450961724) axis0_1;
  rz(-0.5890486225480862) axis0_2;
  rz(0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(-0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(0.19634954084936207) site_0;
  cx axis0_2, site_0;
  cx axis0_1, axis0_0;
  cx axis0_2, axis0_1;
}

gate prepare axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, signal_0, sign_0 {
  ry(1.2309594173407745) sign_0;
  load_data axis0_0, axis0_1, axis1_0, axis1_1, site_0, site_1, coin_0, signal_0, sign_0;
  load_reference site_0, sign_0;
  undo_to_cells axis1_0, axis1_1, site_1;
  undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0;
}

gate to_cells axis0_0, axis0_1, axis0_2, site_0 {
  cx axis0_2, axis0_1;
  cx axis0_1, axis0_0;
  rz(-2.356194490192345) axis0_0;
  rz(1.1780972450961724) axis0_1;
  rz(0.5890486225480862) axis0_2;
  rz(-0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(-0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(-0.19634954084936207) site_0;
  cx axis0_2, site_0;
  h axis0_0;
  rz(1.1780972450961724) axis0_0;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(-0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  h axis0_1;
  rz(0.7853981633974483) axis0_1;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  h axis0_2;
}

gate to_cells__2 axis1_0, axis1_1, site_1 {
  cx axis1_1, axis1_0;
  rz(-2.356194490192345) axis1_0;
  rz(1.1780972450961724) axis1_1;
  rz(-0.39269908169872414) site_1;
  cx axis1_0, site_1;
  rz(0.7853981633974483) site_1;
  cx axis1_0, site_1;
  cx axis1_1, site_1;
  rz(-0.39269908169872414) site_1;
  cx axis1_1, site_1;
  h axis1_0;
  rz(0.7853981633974483) axis1_0;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  h axis1_1;
}

gate mark_solid axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, work_0, work_1, work_2 {
  x axis1_0;
  x axis1_1;
  rz(-1.5707963267948966) work_1;
  h work_1;
  mcrz4(3.141592653589793) site_1, axis1_0, axis1_1, work_1;
  h work_1;
  h work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx site_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx site_0, work_2;
  h work_2;
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  h work_1;
  mcrz3(3.141592653589793) axis1_0, axis1_1, work_1;
  h work_1;
  rz(1.5707963267948966) work_1;
  x axis1_0;
  x axis1_1;
  x axis0_0;
  rz(-1.5707963267948966) work_2;
  h work_2;
  mcrz4(3.141592653589793) site_0, axis0_0, axis0_1, work_2;
  mcrz4(3.141592653589793) site_0, axis0_0, axis0_2, work_2;
  h work_2;
  rz(1.5707963267948966) work_2;
  x axis0_0;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  h work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx axis1_1, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx site_1, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_1, work_1;
  cx axis1_0, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx site_1, work_1;
  h work_1;
  h work_2;
  rz(-2.1598449493429825) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(-0.9817477042468103) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx site_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx site_0, work_2;
  h work_2;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
}

gate parity site_0, site_1, coin_0 {
  cx site_1, site_0;
  h coin_0;
}

gate mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2 {
  to_cells axis0_0, axis0_1, axis0_2, site_0;
  to_cells__2 axis1_0, axis1_1, site_1;
  mark_solid axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, work_0, work_1, work_2;
  parity site_0, site_1, coin_0;
}

gate phases site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5719201256698234) signal_0;
  cx site_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx work_0, signal_0;
  rz(-0.7859600628349117) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx mass_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7859600628349117) signal_0;
  cx work_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx site_0, signal_0;
  rz(1.5719201256698234) signal_0;
  cx coin_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx mass_0, signal_0;
  rz(0.7859600628349117) signal_0;
  cx coin_0, signal_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate undo_mark_solid axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, work_0, work_1, work_2 {
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  h work_2;
  rz(2.1598449493429825) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(0.9817477042468103) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx site_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx site_0, work_2;
  h work_2;
  h work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx axis1_1, work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx site_1, work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_1, work_1;
  cx axis1_0, work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_0, work_1;
  cx site_1, work_1;
  h work_1;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  x axis0_0;
  rz(-1.5707963267948966) work_2;
  h work_2;
  mcrz4(-3.141592653589793) site_0, axis0_0, axis0_2, work_2;
  mcrz4(-3.141592653589793) site_0, axis0_0, axis0_1, work_2;
  h work_2;
  rz(1.5707963267948966) work_2;
  x axis0_0;
  x axis1_1;
  x axis1_0;
  rz(-1.5707963267948966) work_1;
  h work_1;
  mcrz3(-3.141592653589793) axis1_0, axis1_1, work_1;
  h work_1;
  cx work_2, work_0;
  ry(0.7853981633974483) work_0;
  cx work_1, work_0;
  ry(-0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
  h work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.5890486225480862) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx site_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(-0.19634954084936207) work_2;
  cx axis0_2, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_1, work_2;
  rz(0.19634954084936207) work_2;
  cx axis0_0, work_2;
  rz(0.19634954084936207) work_2;
  cx site_0, work_2;
  h work_2;
  h work_1;
  mcrz4(-3.141592653589793) site_1, axis1_0, axis1_1, work_1;
  h work_1;
  rz(1.5707963267948966) work_1;
  x axis1_1;
  x axis1_0;
}

gate undo_to_cells__3 axis1_0, axis1_1, site_1 {
  h axis1_1;
  rz(-0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_0;
  h axis1_0;
  rz(2.356194490192345) axis1_0;
  rz(-1.1780972450961724) axis1_1;
  rz(0.39269908169872414) site_1;
  cx axis1_0, site_1;
  rz(-0.7853981633974483) site_1;
  cx axis1_0, site_1;
  cx axis1_1, site_1;
  rz(0.39269908169872414) site_1;
  cx axis1_1, site_1;
  cx axis1_1, axis1_0;
}

gate undo_to_cells__4 axis0_0, axis0_1, axis0_2, site_0 {
  h axis0_2;
  rz(-0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_1;
  h axis0_1;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-1.1780972450961724) axis0_0;
  rz(-0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  h axis0_0;
  rz(2.356194490192345) axis0_0;
  rz(-1.1780972450961724) axis0_1;
  rz(-0.5890486225480862) axis0_2;
  rz(0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(-0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(0.19634954084936207) site_0;
  cx axis0_2, site_0;
  cx axis0_1, axis0_0;
  cx axis0_2, axis0_1;
}

gate unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2 {
  undo_parity site_0, site_1, coin_0;
  undo_mark_solid axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, work_0, work_1, work_2;
  undo_to_cells__3 axis1_0, axis1_1, site_1;
  undo_to_cells__4 axis0_0, axis0_1, axis0_2, site_0;
}

gate tilt_edges site_0, site_1, mass_0 {
  h mass_0;
  ry(0.25008980434874367) mass_0;
  cx site_0, mass_0;
  ry(-0.25008980434874367) mass_0;
  cx site_1, mass_0;
  ry(0.25008980434874367) mass_0;
  cx site_0, mass_0;
  ry(-0.25008980434874367) mass_0;
  h mass_0;
}

gate copy_coin coin_0, work_1 {
  cx coin_0, work_1;
}

gate shift axis0_0, axis0_1, axis0_2, site_0, coin_0 {
  rz(1.5707963267948966) site_0;
  cx site_0, coin_0;
  rz(1.3744467859455345) coin_0;
  cx axis0_2, coin_0;
  rz(-0.19634954084936207) coin_0;
  cx axis0_1, coin_0;
  rz(-0.39269908169872414) coin_0;
  cx axis0_0, coin_0;
  rz(0.7853981633974483) coin_0;
  cx site_0, coin_0;
}

gate shift__2 axis1_0, axis1_1, site_1, work_1 {
  rz(1.5707963267948966) site_1;
  cx site_1, work_1;
  rz(1.1780972450961724) work_1;
  cx axis1_1, work_1;
  rz(-0.39269908169872414) work_1;
  cx axis1_0, work_1;
  rz(0.7853981633974483) work_1;
  cx site_1, work_1;
}

gate mix_sites site_0, site_1, mass_0 {
  cx site_1, mass_0;
  ry(0.6580081614761782) site_1;
  cx site_1, mass_0;
  cx site_0, site_1;
  ry(1.80287400965761) site_0;
  cx site_0, site_1;
  x site_0;
  cx site_1, mass_0;
  ry(-0.6580081614761782) site_1;
  cx site_1, mass_0;
}

gate undo_shift axis1_0, axis1_1, site_1, work_1 {
  cx site_1, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  rz(0.39269908169872414) work_1;
  cx axis1_1, work_1;
  rz(-1.1780972450961724) work_1;
  cx site_1, work_1;
  rz(-1.5707963267948966) site_1;
}

gate undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0 {
  cx site_0, coin_0;
  rz(-0.7853981633974483) coin_0;
  cx axis0_0, coin_0;
  rz(0.39269908169872414) coin_0;
  cx axis0_1, coin_0;
  rz(0.19634954084936207) coin_0;
  cx axis0_2, coin_0;
  rz(-1.3744467859455345) coin_0;
  cx site_0, coin_0;
  rz(-1.5707963267948966) site_0;
}

gate walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1 {
  tilt_edges site_0, site_1, mass_0;
  copy_coin coin_0, work_1;
  shift axis0_0, axis0_1, axis0_2, site_0, coin_0;
  shift__2 axis1_0, axis1_1, site_1, work_1;
  mix_sites site_0, site_1, mass_0;
  undo_shift axis1_0, axis1_1, site_1, work_1;
  undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0;
  copy_coin coin_0, work_1;
  tilt_edges site_0, site_1, mass_0;
}

gate phases__2 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5688783518974012) signal_0;
  cx site_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx work_0, signal_0;
  rz(-0.7844391759487006) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx mass_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7844391759487006) signal_0;
  cx work_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx site_0, signal_0;
  rz(1.5688783518974012) signal_0;
  cx coin_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx mass_0, signal_0;
  rz(0.7844391759487006) signal_0;
  cx coin_0, signal_0;
}

gate phases__3 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5737588848706654) signal_0;
  cx site_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx work_0, signal_0;
  rz(-0.7868794424353327) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx mass_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7868794424353327) signal_0;
  cx work_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx site_0, signal_0;
  rz(1.5737588848706654) signal_0;
  cx coin_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx mass_0, signal_0;
  rz(0.7868794424353327) signal_0;
  cx coin_0, signal_0;
}

gate phases__4 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5665011547381973) signal_0;
  cx site_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx work_0, signal_0;
  rz(-0.7832505773690986) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx mass_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7832505773690986) signal_0;
  cx work_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx site_0, signal_0;
  rz(1.5665011547381973) signal_0;
  cx coin_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx mass_0, signal_0;
  rz(0.7832505773690986) signal_0;
  cx coin_0, signal_0;
}

gate phases__5 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5767499024461293) signal_0;
  cx site_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx work_0, signal_0;
  rz(-0.7883749512230647) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx mass_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7883749512230647) signal_0;
  cx work_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx site_0, signal_0;
  rz(1.5767499024461293) signal_0;
  cx coin_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx mass_0, signal_0;
  rz(0.7883749512230647) signal_0;
  cx coin_0, signal_0;
}

gate phases__6 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5628215735907318) signal_0;
  cx site_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx work_0, signal_0;
  rz(-0.7814107867953659) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx mass_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7814107867953659) signal_0;
  cx work_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx site_0, signal_0;
  rz(1.5628215735907318) signal_0;
  cx coin_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx mass_0, signal_0;
  rz(0.7814107867953659) signal_0;
  cx coin_0, signal_0;
}

gate phases__7 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.581190181241693) signal_0;
  cx site_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx work_0, signal_0;
  rz(-0.7905950906208465) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx mass_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7905950906208465) signal_0;
  cx work_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx site_0, signal_0;
  rz(1.581190181241693) signal_0;
  cx coin_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx mass_0, signal_0;
  rz(0.7905950906208465) signal_0;
  cx coin_0, signal_0;
}

gate phases__8 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5575533833947512) signal_0;
  cx site_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx work_0, signal_0;
  rz(-0.7787766916973756) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx mass_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7787766916973756) signal_0;
  cx work_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx site_0, signal_0;
  rz(1.5575533833947512) signal_0;
  cx coin_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx mass_0, signal_0;
  rz(0.7787766916973756) signal_0;
  cx coin_0, signal_0;
}

gate phases__9 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5873458211598774) signal_0;
  cx site_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx work_0, signal_0;
  rz(-0.7936729105799387) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx mass_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7936729105799387) signal_0;
  cx work_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx site_0, signal_0;
  rz(1.5873458211598774) signal_0;
  cx coin_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx mass_0, signal_0;
  rz(0.7936729105799387) signal_0;
  cx coin_0, signal_0;
}

gate phases__10 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5504617777771004) signal_0;
  cx site_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx work_0, signal_0;
  rz(-0.7752308888885502) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx mass_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7752308888885502) signal_0;
  cx work_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx site_0, signal_0;
  rz(1.5504617777771004) signal_0;
  cx coin_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx mass_0, signal_0;
  rz(0.7752308888885502) signal_0;
  cx coin_0, signal_0;
}

gate phases__11 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.595406753783078) signal_0;
  cx site_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx work_0, signal_0;
  rz(-0.797703376891539) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx mass_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.797703376891539) signal_0;
  cx work_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx site_0, signal_0;
  rz(1.595406753783078) signal_0;
  cx coin_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx mass_0, signal_0;
  rz(0.797703376891539) signal_0;
  cx coin_0, signal_0;
}

gate phases__12 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5414184549823773) signal_0;
  cx site_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx work_0, signal_0;
  rz(-0.7707092274911886) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx mass_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7707092274911886) signal_0;
  cx work_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx site_0, signal_0;
  rz(1.5414184549823773) signal_0;
  cx coin_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx mass_0, signal_0;
  rz(0.7707092274911886) signal_0;
  cx coin_0, signal_0;
}

gate phases__13 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.6054188556536397) signal_0;
  cx site_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx work_0, signal_0;
  rz(-0.8027094278268199) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx mass_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.8027094278268199) signal_0;
  cx work_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx site_0, signal_0;
  rz(1.6054188556536397) signal_0;
  cx coin_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx mass_0, signal_0;
  rz(0.8027094278268199) signal_0;
  cx coin_0, signal_0;
}

gate phases__14 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5304856150848993) signal_0;
  cx site_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx work_0, signal_0;
  rz(-0.7652428075424497) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx mass_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7652428075424497) signal_0;
  cx work_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx site_0, signal_0;
  rz(1.5304856150848993) signal_0;
  cx coin_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx mass_0, signal_0;
  rz(0.7652428075424497) signal_0;
  cx coin_0, signal_0;
}

gate phases__15 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.6171808703271011) signal_0;
  cx site_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx work_0, signal_0;
  rz(-0.8085904351635506) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx mass_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.8085904351635506) signal_0;
  cx work_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx site_0, signal_0;
  rz(1.6171808703271011) signal_0;
  cx coin_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx mass_0, signal_0;
  rz(0.8085904351635506) signal_0;
  cx coin_0, signal_0;
}

gate phases__16 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5180395419349506) signal_0;
  cx site_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx work_0, signal_0;
  rz(-0.7590197709674753) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx mass_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7590197709674753) signal_0;
  cx work_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx site_0, signal_0;
  rz(1.5180395419349506) signal_0;
  cx coin_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx mass_0, signal_0;
  rz(0.7590197709674753) signal_0;
  cx coin_0, signal_0;
}

gate phases__17 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.630102318003688) signal_0;
  cx site_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx work_0, signal_0;
  rz(-0.815051159001844) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx mass_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.815051159001844) signal_0;
  cx work_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx site_0, signal_0;
  rz(1.630102318003688) signal_0;
  cx coin_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx mass_0, signal_0;
  rz(0.815051159001844) signal_0;
  cx coin_0, signal_0;
}

gate phases__18 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5049232659316294) signal_0;
  cx site_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx work_0, signal_0;
  rz(-0.7524616329658147) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx mass_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7524616329658147) signal_0;
  cx work_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx site_0, signal_0;
  rz(1.5049232659316294) signal_0;
  cx coin_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx mass_0, signal_0;
  rz(0.7524616329658147) signal_0;
  cx coin_0, signal_0;
}

gate phases__19 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.6430569766517535) signal_0;
  cx site_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx work_0, signal_0;
  rz(-0.8215284883258768) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx mass_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.8215284883258768) signal_0;
  cx work_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx site_0, signal_0;
  rz(1.6430569766517535) signal_0;
  cx coin_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx mass_0, signal_0;
  rz(0.8215284883258768) signal_0;
  cx coin_0, signal_0;
}

gate phases__20 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.4925591505869045) signal_0;
  cx site_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx work_0, signal_0;
  rz(-0.7462795752934522) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx mass_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7462795752934522) signal_0;
  cx work_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx site_0, signal_0;
  rz(1.4925591505869045) signal_0;
  cx coin_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx mass_0, signal_0;
  rz(0.7462795752934522) signal_0;
  cx coin_0, signal_0;
}

gate phases__21 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.6543432890641072) signal_0;
  cx site_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx work_0, signal_0;
  rz(-0.8271716445320536) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx mass_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.8271716445320536) signal_0;
  cx work_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx site_0, signal_0;
  rz(1.6543432890641072) signal_0;
  cx coin_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx mass_0, signal_0;
  rz(0.8271716445320536) signal_0;
  cx coin_0, signal_0;
}

gate phases__22 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.4828690962585724) signal_0;
  cx site_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx work_0, signal_0;
  rz(-0.7414345481292862) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx mass_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7414345481292862) signal_0;
  cx work_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx site_0, signal_0;
  rz(1.4828690962585724) signal_0;
  cx coin_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx mass_0, signal_0;
  rz(0.7414345481292862) signal_0;
  cx coin_0, signal_0;
}

gate phases__23 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.6619274251818297) signal_0;
  cx site_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx work_0, signal_0;
  rz(-0.8309637125909148) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx mass_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.8309637125909148) signal_0;
  cx work_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx site_0, signal_0;
  rz(1.6619274251818297) signal_0;
  cx coin_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx mass_0, signal_0;
  rz(0.8309637125909148) signal_0;
  cx coin_0, signal_0;
}

gate phases__24 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.4778426400711462) signal_0;
  cx site_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx work_0, signal_0;
  rz(-0.7389213200355731) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx mass_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7389213200355731) signal_0;
  cx work_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx site_0, signal_0;
  rz(1.4778426400711462) signal_0;
  cx coin_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx mass_0, signal_0;
  rz(0.7389213200355731) signal_0;
  cx coin_0, signal_0;
}

gate phases__25 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.664052986026866) signal_0;
  cx site_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx work_0, signal_0;
  rz(-0.832026493013433) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx mass_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.832026493013433) signal_0;
  cx work_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx site_0, signal_0;
  rz(1.664052986026866) signal_0;
  cx coin_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx mass_0, signal_0;
  rz(0.832026493013433) signal_0;
  cx coin_0, signal_0;
}

gate phases__26 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.4788104853243749) signal_0;
  cx site_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx work_0, signal_0;
  rz(-0.7394052426621874) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx mass_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7394052426621874) signal_0;
  cx work_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx site_0, signal_0;
  rz(1.4788104853243749) signal_0;
  cx coin_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx mass_0, signal_0;
  rz(0.7394052426621874) signal_0;
  cx coin_0, signal_0;
}

gate phases__27 site_0, coin_0, mass_0, work_0, signal_0 {
  rz(-1.5737588848706652) signal_0;
  cx site_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx work_0, signal_0;
  rz(-0.7868794424353326) signal_0;
  cx site_0, signal_0;
  cx coin_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx mass_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx coin_0, signal_0;
  cx site_0, signal_0;
  rz(-0.7868794424353326) signal_0;
  cx work_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx site_0, signal_0;
  rz(1.5737588848706652) signal_0;
  cx coin_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx mass_0, signal_0;
  rz(0.7868794424353326) signal_0;
  cx coin_0, signal_0;
}

gate find_odd work_0, sign_0 {
  h work_0;
  rz(-1.5707963267948966) work_0;
  cx sign_0, work_0;
  rz(-1.5707963267948966) work_0;
  cx sign_0, work_0;
  h work_0;
}

gate mix_sites__2 site_0, site_1, mass_0, work_0 {
  cx site_1, mass_0;
  ry(0.6580081614761782) site_1;
  cx site_1, mass_0;
  cx site_0, site_1;
  ry(0.901437004828805) site_0;
  cx site_0, site_1;
  cx work_0, site_0;
  cx site_0, site_1;
  ry(-0.901437004828805) site_0;
  cx site_0, site_1;
  cx site_1, mass_0;
  ry(-0.6580081614761782) site_1;
  cx site_1, mass_0;
}

gate undo_find_odd work_0, sign_0 {
  h work_0;
  rz(1.5707963267948966) work_0;
  cx sign_0, work_0;
  rz(1.5707963267948966) work_0;
  cx sign_0, work_0;
  h work_0;
}

gate walk_step__2 axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_0, work_1, sign_0 {
  find_odd work_0, sign_0;
  tilt_edges site_0, site_1, mass_0;
  copy_coin coin_0, work_1;
  shift axis0_0, axis0_1, axis0_2, site_0, coin_0;
  shift__2 axis1_0, axis1_1, site_1, work_1;
  mix_sites__2 site_0, site_1, mass_0, work_0;
  undo_shift axis1_0, axis1_1, site_1, work_1;
  undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0;
  copy_coin coin_0, work_1;
  tilt_edges site_0, site_1, mass_0;
  undo_find_odd work_0, sign_0;
}

gate evolve axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_0, work_1, work_2, signal_0, sign_0 {
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__2 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__3 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__4 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__5 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__6 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__7 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__8 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__9 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__10 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__11 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__12 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__13 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__14 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__15 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__16 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__17 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__18 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__19 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__20 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__21 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__22 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__23 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__24 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__25 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__26 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__26 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__25 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__24 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__23 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__22 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__21 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__20 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__19 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__18 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__17 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__16 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__15 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__14 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__13 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__12 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__11 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__10 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__9 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__8 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__7 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__6 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__5 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__4 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__27 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  phases__2 site_0, coin_0, mass_0, work_0, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, work_0, work_1, work_2;
  walk_step__2 axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, mass_0, work_0, work_1, sign_0;
}

gate add_sources signal_0 {
  rz(-6.2809377094297325) signal_0;
  h signal_0;
}

gate to_cells__3 axis0_0, axis0_1, axis0_2, site_0 {
  cx axis0_2, axis0_1;
  cx axis0_1, axis0_0;
  rz(-2.356194490192345) axis0_0;
  rz(1.1780972450961724) axis0_1;
  rz(0.5890486225480862) axis0_2;
  rz(-0.19634954084936207) site_0;
  cx axis0_0, site_0;
  rz(0.7853981633974483) site_0;
  cx axis0_0, site_0;
  cx axis0_1, site_0;
  rz(-0.39269908169872414) site_0;
  cx axis0_1, site_0;
  cx axis0_2, site_0;
  rz(-0.19634954084936207) site_0;
  cx axis0_2, site_0;
  h axis0_0;
  rz(0.7853981633974483) axis0_1;
  cx axis0_0, axis0_1;
  rz(-0.7853981633974483) axis0_1;
  rz(0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  rz(-0.39269908169872414) axis0_2;
  cx axis0_0, axis0_2;
  h axis0_1;
  rz(0.7853981633974483) axis0_2;
  cx axis0_1, axis0_2;
  rz(-0.7853981633974483) axis0_2;
  h axis0_2;
}

gate to_cells__4 axis1_0, axis1_1, site_1 {
  cx axis1_1, axis1_0;
  rz(-2.356194490192345) axis1_0;
  rz(1.1780972450961724) axis1_1;
  rz(-0.39269908169872414) site_1;
  cx axis1_0, site_1;
  rz(0.7853981633974483) site_1;
  cx axis1_0, site_1;
  cx axis1_1, site_1;
  rz(-0.39269908169872414) site_1;
  cx axis1_1, site_1;
  h axis1_0;
  rz(0.7853981633974483) axis1_1;
  cx axis1_0, axis1_1;
  rz(-0.7853981633974483) axis1_1;
  h axis1_1;
}

gate spread_reference site_0, site_1, signal_0, sign_0 {
  rz(-1.5707963267948966) signal_0;
  ry(0.0022475977499814294) signal_0;
  cx sign_0, signal_0;
  ry(-0.0022475977499814294) signal_0;
  rz(-1.5638691733620398e-16) sign_0;
  ry(0.6154797086703873) site_0;
  cx sign_0, site_0;
  ry(-0.6154797086703873) site_0;
  cx sign_0, site_0;
  ry(0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(0.39269908169872414) site_1;
  cx sign_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx site_0, site_1;
  ry(-0.39269908169872414) site_1;
  cx sign_0, site_1;
}

gate read_out axis0_0, axis0_1, axis0_2, axis1_0, axis1_1, site_0, site_1, coin_0, signal_0, sign_0 {
  add_sources signal_0;
  to_cells__3 axis0_0, axis0_1, axis0_2, site_0;
  to_cells__4 axis1_0, axis1_1, site_1;
  h coin_0;
  spread_reference site_0, site_1, signal_0, sign_0;
  h sign_0;
}

qubit[3] axis0;
qubit[2] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[3] work;
qubit[1] signal;
qubit[1] sign;
bit[14] meas;

prepare axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], site[0], site[1], coin[0], signal[0], sign[0];
evolve axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], site[0], site[1], coin[0], mass[0], work[0], work[1], work[2], signal[0], sign[0];
read_out axis0[0], axis0[1], axis0[2], axis1[0], axis1[1], site[0], site[1], coin[0], signal[0], sign[0];

meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis0[2];
meas[3] = measure axis1[0];
meas[4] = measure axis1[1];
meas[5] = measure site[0];
meas[6] = measure site[1];
meas[7] = measure coin[0];
meas[8] = measure mass[0];
meas[9] = measure work[0];
meas[10] = measure work[1];
meas[11] = measure work[2];
meas[12] = measure signal[0];
meas[13] = measure sign[0];
