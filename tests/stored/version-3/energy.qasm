OPENQASM 3.0;
// Incompressible Stokes flow on 4 x 2 cells, steady: method walk, degree 21.
// Registers, from the least significant bit:
//   axis0      bits 0-2: the cell along axis 0
//   axis1      bits 3-3: the cell along axis 1
//   site       bits 4-5: 0 the cell's pressure, one bit a face's velocity, two bits an edge
//   coin       bits 6-6: chooses the bond within a cell or that to the next; kept at 0
//   mass       bits 7-7: weighs the edges; kept at 0
//   work       bits 8-11: marks walls and solids, and ends at 0
//   outside    bits 12-12: flags closed faces; kept at 0
//   signal     bits 13-13: carries the polynomials; kept at 0
// Turn its counts into a number with: stokesc decode FILE COUNTS
// stokesc: {"version":3,"problem":{"model":"incompressible","d":2,"nx":[2,1],"length":[0.002,0.001],"viscosity":1e-06,"time":"steady","decay":0.0,"velocity":["0.0","0.0"],"force":["0.0","0.0"],"weights":["0.0","0.0"],"boundary":{"x+":["-y","0.0"],"y-":["0.0","0.0"]},"open":{"x-":"101325.0"},"slip":["y+"],"inlets":["x+"],"density":1000.0,"solid":null,"overridden":[],"eps":null,"pressure":null},"plan":{"method":"walk","tolerance":0.1,"degree":21,"eigenvalues":null,"measure":"energy","components":[0,1],"axes":[3,1],"registers":{"site":2,"coin":1,"mass":1,"work":4,"outside":1,"signal":1}},"readout":{"zeros":[12,13],"ones":[2],"odd":[4,5],"offset":3.9062499999999997e-08,"scale":6.029829499131782e-07,"kept":0.16,"force":null},"device":null,"folding":{"reflections":[{"side":"x-","is_slip":false}],"level":101.325,"slopes":[0.0,0.0],"upper_faces":[{"axis":0,"shape":[1,2],"values":[-0.00025,-0.00075]}]}}
include "stdgates.inc";

gate load_data axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0 {
  ry(4.65973307212312) axis0_2;
  cx axis0_2, axis0_1;
  cx axis0_2, axis0_0;
  ry(1.2490457723982542) site_1;
  cx axis0_2, site_1;
  ry(-1.2490457723982542) site_1;
  cx site_1, site_0;
  ry(2.819842099193151) axis1_0;
  cx site_1, axis1_0;
  ry(-0.32175055439664213) axis1_0;
  h coin_0;
  h signal_0;
}

gate undo_to_cells axis1_0, site_1 {
  h axis1_0;
  rz(2.356194490192345) axis1_0;
  rz(0.7853981633974483) site_1;
  cx site_1, axis1_0;
  rz(-0.7853981633974483) axis1_0;
  cx site_1, axis1_0;
}

gate undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0 {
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

gate prepare axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0 {
  load_data axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, signal_0;
  undo_to_cells axis1_0, site_1;
  undo_to_cells__2 axis0_0, axis0_1, axis0_2, site_0;
}

gate plus_to_one axis0_0, axis0_1, axis0_2 {
  ry(1.5707963267948966) axis0_0;
  ry(1.5707963267948966) axis0_1;
  ry(1.5707963267948966) axis0_2;
}

gate mark_wall axis0_0, axis0_1, axis0_2, site_0, work_0, work_2 {
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  ry(0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(-0.7853981633974483) work_0;
}

gate plus_to_one__2 axis1_0 {
  ry(1.5707963267948966) axis1_0;
}

gate mark_wall__2 axis1_0, site_1, coin_0, work_0, work_1, work_3 {
  ry(0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(0.7853981633974483) work_3;
  cx axis1_0, work_3;
  ry(-0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(-0.7853981633974483) work_3;
  cx work_3, work_0;
  x coin_0;
  ry(0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(0.7853981633974483) work_1;
  cx work_3, work_1;
  ry(-0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(-0.7853981633974483) work_1;
  x coin_0;
}

gate parity site_0, site_1, coin_0 {
  cx site_1, site_0;
  h coin_0;
}

gate mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3 {
  plus_to_one axis0_0, axis0_1, axis0_2;
  mark_wall axis0_0, axis0_1, axis0_2, site_0, work_0, work_2;
  plus_to_one__2 axis1_0;
  mark_wall__2 axis1_0, site_1, coin_0, work_0, work_1, work_3;
  parity site_0, site_1, coin_0;
}

gate phases site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.3149140652274522) signal_0;
  cx site_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx site_0, signal_0;
  rz(0.7716380217424841) signal_0;
  cx coin_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx work_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx work_1, signal_0;
  rz(0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx work_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx coin_0, signal_0;
  rz(0.7716380217424841) signal_0;
  cx site_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx work_0, signal_0;
  rz(-0.38581901087124204) signal_0;
  cx work_1, signal_0;
  rz(-0.38581901087124204) signal_0;
  cx mass_0, signal_0;
  rz(-0.38581901087124204) signal_0;
  cx work_1, signal_0;
  rz(-0.38581901087124204) signal_0;
  cx work_0, signal_0;
  rz(0.38581901087124204) signal_0;
  cx site_0, signal_0;
  rz(0.7716380217424841) signal_0;
  cx work_1, signal_0;
}

gate undo_parity site_0, site_1, coin_0 {
  h coin_0;
  cx site_1, site_0;
}

gate undo_mark_wall axis1_0, site_1, coin_0, work_0, work_1, work_3 {
  x coin_0;
  ry(0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(0.7853981633974483) work_1;
  cx work_3, work_1;
  ry(-0.7853981633974483) work_1;
  cx coin_0, work_1;
  ry(-0.7853981633974483) work_1;
  x coin_0;
  cx work_3, work_0;
  ry(0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(0.7853981633974483) work_3;
  cx axis1_0, work_3;
  ry(-0.7853981633974483) work_3;
  cx site_1, work_3;
  ry(-0.7853981633974483) work_3;
}

gate undo_plus_to_one axis1_0 {
  ry(-1.5707963267948966) axis1_0;
}

gate undo_mark_wall__2 axis0_0, axis0_1, axis0_2, site_0, work_0, work_2 {
  ry(0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(0.7853981633974483) work_0;
  cx work_2, work_0;
  ry(-0.7853981633974483) work_0;
  cx site_0, work_0;
  ry(-0.7853981633974483) work_0;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_1, work_2;
  rz(-0.7853981633974483) work_2;
  cx axis0_0, work_2;
  h work_2;
  rz(0.7853981633974483) work_2;
  cx axis0_2, work_2;
  rz(-0.7853981633974483) work_2;
  h work_2;
}

gate undo_plus_to_one__2 axis0_0, axis0_1, axis0_2 {
  ry(-1.5707963267948966) axis0_2;
  ry(-1.5707963267948966) axis0_1;
  ry(-1.5707963267948966) axis0_0;
}

gate unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3 {
  undo_parity site_0, site_1, coin_0;
  undo_mark_wall axis1_0, site_1, coin_0, work_0, work_1, work_3;
  undo_plus_to_one axis1_0;
  undo_mark_wall__2 axis0_0, axis0_1, axis0_2, site_0, work_0, work_2;
  undo_plus_to_one__2 axis0_0, axis0_1, axis0_2;
}

gate copy_coin coin_0, work_1 {
  cx coin_0, work_1;
}

gate shift axis0_0, axis0_1, axis0_2, site_0, coin_0 {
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

gate shift__2 axis1_0, site_1, work_1 {
  cx site_1, work_1;
  rz(0.7853981633974483) work_1;
  cx axis1_0, work_1;
  rz(0.7853981633974483) work_1;
  cx site_1, work_1;
}

gate mix_sites site_0, site_1, mass_0 {
  h site_0;
  cx site_0, site_1;
  ry(-0.7853981633974483) site_0;
  ry(-0.7853981633974483) site_1;
  rz(-1.8711447032628619) site_0;
  rz(0.3003483764679653) site_1;
  cx site_0, site_1;
  h site_0;
  rz(3.141592653589793) site_0;
  h mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  cx site_1, mass_0;
  ry(-0.6446581267820247) mass_0;
  cx site_0, mass_0;
  ry(0.6446581267820247) mass_0;
  h mass_0;
  h site_0;
  cx site_0, site_1;
  rz(-0.3003483764679653) site_1;
  rz(1.8711447032628619) site_0;
  ry(0.7853981633974483) site_1;
  ry(0.7853981633974483) site_0;
  cx site_0, site_1;
  h site_0;
}

gate undo_shift axis1_0, site_1, work_1 {
  cx site_1, work_1;
  rz(-0.7853981633974483) work_1;
  cx axis1_0, work_1;
  rz(-0.7853981633974483) work_1;
  cx site_1, work_1;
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
}

gate walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1 {
  copy_coin coin_0, work_1;
  shift axis0_0, axis0_1, axis0_2, site_0, coin_0;
  shift__2 axis1_0, site_1, work_1;
  mix_sites site_0, site_1, mass_0;
  undo_shift axis1_0, site_1, work_1;
  undo_shift__2 axis0_0, axis0_1, axis0_2, site_0, coin_0;
  copy_coin coin_0, work_1;
}

gate phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.417194505547946) signal_0;
  cx site_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx site_0, signal_0;
  rz(0.8057315018493154) signal_0;
  cx coin_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx work_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx work_1, signal_0;
  rz(0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx work_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx coin_0, signal_0;
  rz(0.8057315018493154) signal_0;
  cx site_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx work_0, signal_0;
  rz(-0.4028657509246577) signal_0;
  cx work_1, signal_0;
  rz(-0.4028657509246577) signal_0;
  cx mass_0, signal_0;
  rz(-0.4028657509246577) signal_0;
  cx work_1, signal_0;
  rz(-0.4028657509246577) signal_0;
  cx work_0, signal_0;
  rz(0.4028657509246577) signal_0;
  cx site_0, signal_0;
  rz(0.8057315018493154) signal_0;
  cx work_1, signal_0;
}

gate phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.272859345990827) signal_0;
  cx site_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx site_0, signal_0;
  rz(0.7576197819969424) signal_0;
  cx coin_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx work_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx work_1, signal_0;
  rz(0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx work_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx coin_0, signal_0;
  rz(0.7576197819969424) signal_0;
  cx site_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx work_0, signal_0;
  rz(-0.3788098909984712) signal_0;
  cx work_1, signal_0;
  rz(-0.3788098909984712) signal_0;
  cx mass_0, signal_0;
  rz(-0.3788098909984712) signal_0;
  cx work_1, signal_0;
  rz(-0.3788098909984712) signal_0;
  cx work_0, signal_0;
  rz(0.3788098909984712) signal_0;
  cx site_0, signal_0;
  rz(0.7576197819969424) signal_0;
  cx work_1, signal_0;
}

gate phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.463766257466985) signal_0;
  cx site_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx site_0, signal_0;
  rz(0.8212554191556618) signal_0;
  cx coin_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx work_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx work_1, signal_0;
  rz(0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx work_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx coin_0, signal_0;
  rz(0.8212554191556618) signal_0;
  cx site_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx work_0, signal_0;
  rz(-0.4106277095778309) signal_0;
  cx work_1, signal_0;
  rz(-0.4106277095778309) signal_0;
  cx mass_0, signal_0;
  rz(-0.4106277095778309) signal_0;
  cx work_1, signal_0;
  rz(-0.4106277095778309) signal_0;
  cx work_0, signal_0;
  rz(0.4106277095778309) signal_0;
  cx site_0, signal_0;
  rz(0.8212554191556618) signal_0;
  cx work_1, signal_0;
}

gate phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.223580837585693) signal_0;
  cx site_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx site_0, signal_0;
  rz(0.7411936125285643) signal_0;
  cx coin_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx work_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx work_1, signal_0;
  rz(0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx work_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx coin_0, signal_0;
  rz(0.7411936125285643) signal_0;
  cx site_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx work_0, signal_0;
  rz(-0.37059680626428215) signal_0;
  cx work_1, signal_0;
  rz(-0.37059680626428215) signal_0;
  cx mass_0, signal_0;
  rz(-0.37059680626428215) signal_0;
  cx work_1, signal_0;
  rz(-0.37059680626428215) signal_0;
  cx work_0, signal_0;
  rz(0.37059680626428215) signal_0;
  cx site_0, signal_0;
  rz(0.7411936125285643) signal_0;
  cx work_1, signal_0;
}

gate phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.5131271703069404) signal_0;
  cx site_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx site_0, signal_0;
  rz(0.8377090567689801) signal_0;
  cx coin_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx work_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx work_1, signal_0;
  rz(0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx work_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx coin_0, signal_0;
  rz(0.8377090567689801) signal_0;
  cx site_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx work_0, signal_0;
  rz(-0.41885452838449005) signal_0;
  cx work_1, signal_0;
  rz(-0.41885452838449005) signal_0;
  cx mass_0, signal_0;
  rz(-0.41885452838449005) signal_0;
  cx work_1, signal_0;
  rz(-0.41885452838449005) signal_0;
  cx work_0, signal_0;
  rz(0.41885452838449005) signal_0;
  cx site_0, signal_0;
  rz(0.8377090567689801) signal_0;
  cx work_1, signal_0;
}

gate phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.1775854766940466) signal_0;
  cx site_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx site_0, signal_0;
  rz(0.7258618255646823) signal_0;
  cx coin_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx work_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx work_1, signal_0;
  rz(0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx work_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx coin_0, signal_0;
  rz(0.7258618255646823) signal_0;
  cx site_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx work_0, signal_0;
  rz(-0.36293091278234113) signal_0;
  cx work_1, signal_0;
  rz(-0.36293091278234113) signal_0;
  cx mass_0, signal_0;
  rz(-0.36293091278234113) signal_0;
  cx work_1, signal_0;
  rz(-0.36293091278234113) signal_0;
  cx work_0, signal_0;
  rz(0.36293091278234113) signal_0;
  cx site_0, signal_0;
  rz(0.7258618255646823) signal_0;
  cx work_1, signal_0;
}

gate phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.5517210430086483) signal_0;
  cx site_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx site_0, signal_0;
  rz(0.8505736810028828) signal_0;
  cx coin_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx work_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx work_1, signal_0;
  rz(0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx work_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx coin_0, signal_0;
  rz(0.8505736810028828) signal_0;
  cx site_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx work_0, signal_0;
  rz(-0.4252868405014414) signal_0;
  cx work_1, signal_0;
  rz(-0.4252868405014414) signal_0;
  cx mass_0, signal_0;
  rz(-0.4252868405014414) signal_0;
  cx work_1, signal_0;
  rz(-0.4252868405014414) signal_0;
  cx work_0, signal_0;
  rz(0.4252868405014414) signal_0;
  cx site_0, signal_0;
  rz(0.8505736810028828) signal_0;
  cx work_1, signal_0;
}

gate phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.1504519577918275) signal_0;
  cx site_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx site_0, signal_0;
  rz(0.7168173192639425) signal_0;
  cx coin_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx work_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx work_1, signal_0;
  rz(0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx work_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx coin_0, signal_0;
  rz(0.7168173192639425) signal_0;
  cx site_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx work_0, signal_0;
  rz(-0.35840865963197127) signal_0;
  cx work_1, signal_0;
  rz(-0.35840865963197127) signal_0;
  cx mass_0, signal_0;
  rz(-0.35840865963197127) signal_0;
  cx work_1, signal_0;
  rz(-0.35840865963197127) signal_0;
  cx work_0, signal_0;
  rz(0.35840865963197127) signal_0;
  cx site_0, signal_0;
  rz(0.7168173192639425) signal_0;
  cx work_1, signal_0;
}

gate phases__10 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.564142394476588) signal_0;
  cx site_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx site_0, signal_0;
  rz(0.8547141314921961) signal_0;
  cx coin_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx work_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx work_1, signal_0;
  rz(0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx work_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx coin_0, signal_0;
  rz(0.8547141314921961) signal_0;
  cx site_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx work_0, signal_0;
  rz(-0.42735706574609805) signal_0;
  cx work_1, signal_0;
  rz(-0.42735706574609805) signal_0;
  cx mass_0, signal_0;
  rz(-0.42735706574609805) signal_0;
  cx work_1, signal_0;
  rz(-0.42735706574609805) signal_0;
  cx work_0, signal_0;
  rz(0.42735706574609805) signal_0;
  cx site_0, signal_0;
  rz(0.8547141314921961) signal_0;
  cx work_1, signal_0;
}

gate phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.154359240122221) signal_0;
  cx site_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx site_0, signal_0;
  rz(0.7181197467074071) signal_0;
  cx coin_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx work_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx work_1, signal_0;
  rz(0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx work_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx coin_0, signal_0;
  rz(0.7181197467074071) signal_0;
  cx site_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx work_0, signal_0;
  rz(-0.35905987335370354) signal_0;
  cx work_1, signal_0;
  rz(-0.35905987335370354) signal_0;
  cx mass_0, signal_0;
  rz(-0.35905987335370354) signal_0;
  cx work_1, signal_0;
  rz(-0.35905987335370354) signal_0;
  cx work_0, signal_0;
  rz(0.35905987335370354) signal_0;
  cx site_0, signal_0;
  rz(0.7181197467074071) signal_0;
  cx work_1, signal_0;
}

gate phases__12 site_0, coin_0, mass_0, work_0, work_1, signal_0 {
  rz(-2.5641423944765878) signal_0;
  cx site_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx site_0, signal_0;
  rz(0.854714131492196) signal_0;
  cx coin_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx work_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx work_1, signal_0;
  rz(0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx work_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx coin_0, signal_0;
  rz(0.854714131492196) signal_0;
  cx site_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx work_0, signal_0;
  rz(-0.427357065746098) signal_0;
  cx work_1, signal_0;
  rz(-0.427357065746098) signal_0;
  cx mass_0, signal_0;
  rz(-0.427357065746098) signal_0;
  cx work_1, signal_0;
  rz(-0.427357065746098) signal_0;
  cx work_0, signal_0;
  rz(0.427357065746098) signal_0;
  cx site_0, signal_0;
  rz(0.854714131492196) signal_0;
  cx work_1, signal_0;
}

gate flag_outside site_0, coin_0, mass_0, work_0, work_1, outside_0 {
  h outside_0;
  rz(-2.748893571891069) outside_0;
  cx site_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx site_0, outside_0;
  rz(0.39269908169872414) outside_0;
  cx coin_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx work_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx work_1, outside_0;
  rz(0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx work_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx coin_0, outside_0;
  rz(0.39269908169872414) outside_0;
  cx site_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx work_0, outside_0;
  rz(-0.19634954084936207) outside_0;
  cx work_1, outside_0;
  rz(-0.19634954084936207) outside_0;
  cx mass_0, outside_0;
  rz(-0.19634954084936207) outside_0;
  cx work_1, outside_0;
  rz(-0.19634954084936207) outside_0;
  cx work_0, outside_0;
  rz(0.19634954084936207) outside_0;
  cx site_0, outside_0;
  rz(0.39269908169872414) outside_0;
  cx work_1, outside_0;
  h outside_0;
}

gate evolve axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_0, work_1, work_2, work_3, outside_0, signal_0 {
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__10 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__11 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__12 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__9 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__8 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__7 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__6 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__5 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__4 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__3 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  phases__2 site_0, coin_0, mass_0, work_0, work_1, signal_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  walk_step axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, mass_0, work_1;
  mark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
  flag_outside site_0, coin_0, mass_0, work_0, work_1, outside_0;
  unmark_geometry axis0_0, axis0_1, axis0_2, axis1_0, site_0, site_1, coin_0, work_0, work_1, work_2, work_3;
}

gate add_sources signal_0 {
  rz(-0.05504056661985673) signal_0;
  h signal_0;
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

gate read_out axis0_0, axis0_1, axis0_2, site_0, signal_0 {
  add_sources signal_0;
  to_cells axis0_0, axis0_1, axis0_2, site_0;
}

qubit[3] axis0;
qubit[1] axis1;
qubit[2] site;
qubit[1] coin;
qubit[1] mass;
qubit[4] work;
qubit[1] outside;
qubit[1] signal;
bit[14] meas;

prepare axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], signal[0];
evolve axis0[0], axis0[1], axis0[2], axis1[0], site[0], site[1], coin[0], mass[0], work[0], work[1], work[2], work[3], outside[0], signal[0];
read_out axis0[0], axis0[1], axis0[2], site[0], signal[0];

meas[0] = measure axis0[0];
meas[1] = measure axis0[1];
meas[2] = measure axis0[2];
meas[3] = measure axis1[0];
meas[4] = measure site[0];
meas[5] = measure site[1];
meas[6] = measure coin[0];
meas[7] = measure mass[0];
meas[8] = measure work[0];
meas[9] = measure work[1];
meas[10] = measure work[2];
meas[11] = measure work[3];
meas[12] = measure outside[0];
meas[13] = measure signal[0];
