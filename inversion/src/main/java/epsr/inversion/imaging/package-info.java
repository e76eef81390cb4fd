/**
 * Pictures of permittivity in 2D and 3D, from the scalar field of many sources at many receivers. Give an {@link
 * epsr.inversion.imaging.Imager} some {@link epsr.inversion.imaging.ScatteringData} and a region. The public classes
 * here are part of epsr's API. Time goes as exp(-i w t), and contrast means permittivity minus one.
 */
package epsr.inversion.imaging;
