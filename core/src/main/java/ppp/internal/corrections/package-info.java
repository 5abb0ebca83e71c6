/**
 * One class for each physical effect. The tests hold them to these references:
 *
 * <pre>
 * Solid tide               the IERS test case of DEHANTTIDEINEL                      0.3 mm
 * Ocean loading            the IERS test case of HARDISP                             0.05 mm
 * Pole tide                the centrifugal potential, with the IERS's Love numbers   0.1 mm
 * Global Mapping Function  the IERS test case of GMF                                 0.00003
 * Gradients' mapping       the derivative of that function                           3 %
 * VMF3's mapping           TU Wien's values, as Orekit's tests quote them            0.00001
 * GPT3's mapping           Orekit's test case for Vienna                             0.0001
 * GPT3's pressures         the same case                                             0.32 hPa
 * Second-order ionosphere  the constant of the IERS conventions, at 100 TECU         0.02 mm
 * Yaw of IIF, GLONASS-M    CODE's ORBEX file of 2022-100                             1.1, 3.6 degrees
 * Other blocks' turns      only their published limits of yaw rate
 * </pre>
 *
 * The published pressures for Vienna interpolate between the nodes before they correct for height, while Orekit 13.1
 * corrects each node first. In Orekit's order they agree to 0.001 hPa.
 */
package ppp.internal.corrections;
