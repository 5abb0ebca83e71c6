package ppp.internal.reduction;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.corrections.AntennaCorrection;
import ppp.internal.corrections.Relativity;
import ppp.internal.corrections.SatelliteAttitude;
import ppp.internal.corrections.SecondOrderIonosphere;
import ppp.internal.corrections.Sight;
import ppp.internal.corrections.TroposphereMapping;
import ppp.internal.corrections.WindUp;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.BodyAxes;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.AntennaPattern;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.products.Antenna;
import ppp.internal.products.Clock;
import ppp.internal.products.Orbit;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SatelliteProducts;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;

/** Models one satellite's observations for as long as the products, the signals and the receiver's antenna stay. */
final class SatelliteModel {
    private static final double C = Physics.LIGHT_METRES_PER_SECOND;
    /** The second-order ionosphere changes by less than a tenth of a millimetre within this. */
    private static final double SECOND_ORDER_SECONDS = 5;

    private final SatelliteProducts products;
    private final BandPlan plan;
    private final Antenna receiverAntenna;
    private final Warnings warnings;
    private final AntennaPattern[] receiverPatterns;
    private final AntennaPattern[] satellitePatterns;
    private final OrbitSteps orbit;
    private final SatelliteAttitude attitude;
    private SecondOrderIonosphere secondOrder = SecondOrderIonosphere.NONE;
    private GpsTime secondOrderUntil = new GpsTime(0);
    private SignalBiases biases;
    private GpsTime biasesUntil;
    private List<Signal> layout = List.of();
    private final int[] codeColumns;
    private final int[] phaseColumns;

    SatelliteModel(
            SatelliteProducts products, BandPlan plan, Antenna receiverAntenna, GpsTime time, Warnings warnings) {
        this.products = products;
        this.plan = plan;
        this.receiverAntenna = receiverAntenna;
        this.warnings = warnings;
        orbit = new OrbitSteps(products.orbit());
        attitude = new SatelliteAttitude(products.block(), products.orbit(), products.attitude());
        receiverPatterns = new AntennaPattern[plan.size()];
        satellitePatterns = new AntennaPattern[plan.size()];
        codeColumns = new int[plan.size()];
        phaseColumns = new int[plan.size()];
        int uncalibrated = 0;

        for (int slot = 0; slot < plan.size(); slot++) {
            Band band = plan.bands().get(slot);
            Antenna.Choice own = choose(receiverAntenna, band, "receiver");
            receiverPatterns[slot] = own.pattern();
            Antenna.Choice sending = choose(products.antenna(), band, "satellite");
            satellitePatterns[slot] = products.biases().perFrequencyOffsets() ? sending.pattern() : commonPattern();
            uncalibrated |= own.sameCarrier() && sending.sameCarrier() ? Slots.NONE : Slots.of(slot);
        }
        biases = biasesAt(uncalibrated, time);
        biasesUntil = products.biases().steadyUntil(time);
    }

    private SignalBiases biasesAt(int uncalibrated, GpsTime time) {
        SignalBiases found = SignalBiases.of(products, plan, uncalibrated, time);
        return products.clock().isBroadcast() ? found.unfixable() : found;
    }

    private Antenna.Choice choose(Antenna antenna, Band band, String end) {
        Antenna.Choice choice = antenna.on(band);
        if (!choice.source().isEmpty() && !choice.source().equals(band.antexCode())) {
            warnings.add(
                    end + "-antenna-band",
                    "a " + end + " antenna is not calibrated on these bands, so "
                            + (choice.sameCarrier() ? "the same carrier of another system" : "the nearest frequency")
                            + " stands in",
                    band.system().label() + " " + band.label() + " from " + choice.source());
        }
        return choice;
    }

    /** The ionosphere-free pattern of the clock bands, for biases that were made with one offset for all bands. */
    private AntennaPattern commonPattern() {
        Band firstBand = products.biases().clockBands().get(0);
        Band secondBand = products.biases().clockBands().get(1);
        AntennaPattern first = products.antenna().on(firstBand).pattern();
        AntennaPattern second = products.antenna().on(secondBand).pattern();
        double share = 1
                / (1
                        - firstBand.centre().ionosphereFactor()
                                / secondBand.centre().ionosphereFactor());
        Vec3 offset = first.offsetMetres().times(share).plus(1 - share, second.offsetMetres());
        return new AntennaPattern() {
            @Override
            public Vec3 offsetMetres() {
                return offset;
            }

            @Override
            public double variationMetres(double boresightRadians, double azimuthRadians) {
                return share * first.variationMetres(boresightRadians, azimuthRadians)
                        + (1 - share) * second.variationMetres(boresightRadians, azimuthRadians);
            }
        };
    }

    SatelliteProducts products() {
        return products;
    }

    // Identity is the point: each of the three is replaced, never changed.
    @SuppressWarnings("ReferenceEquality")
    boolean serves(SatelliteProducts dayProducts, BandPlan currentPlan, Antenna antenna) {
        return products == dayProducts && plan == currentPlan && receiverAntenna == antenna;
    }

    /** Null, and reported, where the satellite has no code or its products have a gap. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Transmission transmission(SatelliteObservations observed, GpsTime time) {
        if (observed.signals() != layout) {
            layout = observed.signals();
            Arrays.setAll(codeColumns, slot -> layout.indexOf(plan.codes().get(slot)));
            Arrays.setAll(phaseColumns, slot -> layout.indexOf(plan.phases().get(slot)));
        }
        double[] codes = new double[plan.size()];
        double[] phases = new double[plan.size()];
        double[] strength = new double[plan.size()];
        int lostLock = 0;
        int halfCycles = 0;
        double doppler = Double.NaN;
        double anyCode = Double.NaN;
        for (int slot = plan.size() - 1; slot >= 0; slot--) {
            int column = phaseColumns[slot];
            codes[slot] = codeColumns[slot] < 0 ? Double.NaN : observed.codeMetres()[codeColumns[slot]];
            phases[slot] = column < 0
                    ? Double.NaN
                    : observed.phaseCycles()[column] * plan.carrier(slot).wavelengthMetres();
            strength[slot] = column < 0 ? Double.NaN : observed.strength()[column];
            lostLock |= column >= 0 && (observed.lossOfLock() >> column & 1) != 0 ? Slots.of(slot) : Slots.NONE;
            halfCycles |= column >= 0 && (observed.halfCycles() >> column & 1) != 0 ? Slots.of(slot) : Slots.NONE;
            if (column >= 0 && !Double.isNaN(observed.dopplerHz()[column])) {
                doppler = -observed.dopplerHz()[column] * plan.carrier(slot).wavelengthMetres();
            }
            anyCode = Double.isNaN(codes[slot]) ? anyCode : codes[slot];
        }
        if (Double.isNaN(anyCode)) {
            return null;
        }
        Clock.Value clock = products.clock().at(time.plusSeconds(-anyCode / C));
        double offsetSeconds = -anyCode / C - (clock == null ? 0 : clock.seconds());
        Orbit.State state = orbit.at(time, offsetSeconds);
        if (clock == null || state == null) {
            warnings.add(
                    "product-gap",
                    "left out at times for which the products have no " + (state == null ? "orbit" : "clock"),
                    products.satellite());
            return null;
        }
        if (clock.bridged()) {
            warnings.add(
                    "clock-gap-bridged",
                    "the clock file has gaps, in which the orbit file's coarser clocks serve",
                    products.satellite());
        }
        if (state.sigmaMetres() > 0) {
            warnings.add(
                    "orbits-extrapolated",
                    "the orbits end before midnight and are extrapolated, with less weight; add the next day's to avoid that",
                    time.date());
        }
        return new Transmission(
                observed, plan, codes, phases, strength, lostLock, halfCycles, doppler, offsetSeconds, state, clock);
    }

    /** Null below the mask, and during a manoeuvre that cannot be modelled. */
    @Nullable
    RangeTerms terms(Transmission sent, Receiver receiver, double maskRadians, double previousWindUpCycles) {
        Vec3 antenna = receiver.antennaMetres();
        Orbit.State state = sent.state();
        double receiverClock = receiver.code().clockMetres(products.constellation());
        // The code timed the transmission; the solved clock does it better, and keeps a bad code out of the phases.
        double lateSeconds =
                -(receiverClock + Sight.of(antenna, state.positionMetres()).rangeMetres()) / C - sent.offsetSeconds();
        Vec3 satellite = state.positionMetres().plus(lateSeconds, state.velocityMetresPerSecond());
        Sight sight = Sight.of(antenna, satellite);
        AntennaCorrection.Direction atReceiver =
                AntennaCorrection.Direction.of(receiver.site().toLocal(sight.direction()));
        if (atReceiver.elevationRadians() < maskRadians || Math.abs(lateSeconds) > 0.02) {
            return null;
        }
        BodyAxes axes = attitude.axes(receiver.time(), state, receiver.sunDirection());
        if (axes == null) {
            warnings.add(
                    "yaw-manoeuvre",
                    "left out during yaw manoeuvres that cannot be modelled without an attitude file",
                    products.satellite());
            return null;
        }
        AntennaCorrection.Direction atSatellite = AntennaCorrection.Direction.atSatellite(axes, sight.direction());
        AntennaCorrection[] receiving = new AntennaCorrection[plan.size()];
        AntennaCorrection[] sending = new AntennaCorrection[plan.size()];
        for (int slot = 0; slot < plan.size(); slot++) {
            receiving[slot] = AntennaCorrection.of(receiverPatterns[slot], atReceiver);
            sending[slot] = AntennaCorrection.of(satellitePatterns[slot], atSatellite);
        }
        if (!receiver.time().isBefore(biasesUntil)) {
            biasesUntil = products.biases().steadyUntil(receiver.time());
            biases = biasesAt(biases.uncalibratedPhases(), receiver.time());
        }
        TroposphereMapping.Factors mapping =
                receiver.mapping().at(atReceiver.unit().z(), receiver.site().heightMetres());
        return new RangeTerms(
                sight,
                atReceiver,
                mapping,
                receiverClock,
                -C * sent.clock().seconds(),
                Relativity.clockMetres(state),
                Relativity.pathMetres(satellite, antenna, sight.rangeMetres()),
                mapping.hydrostatic() * receiver.zenith().hydrostaticMetres(),
                mapping.wet() * receiver.zenith().wetMetres(),
                mapping.gradientMetres(receiver.zenith().gradientMetres(), atReceiver.unit()),
                secondOrder(receiver, sight),
                WindUp.cycles(axes, receiver.site(), sight.direction(), previousWindUpCycles),
                receiving,
                sending,
                sight.direction().dot(state.velocityMetresPerSecond()),
                biases);
    }

    private SecondOrderIonosphere secondOrder(Receiver receiver, Sight sight) {
        IonosphereFile map = receiver.ionosphere();
        if (map != null && !receiver.time().isBefore(secondOrderUntil)) {
            secondOrderUntil = receiver.time().plusSeconds(SECOND_ORDER_SECONDS);
            secondOrder = SecondOrderIonosphere.of(
                    map, receiver.time(), receiver.site().positionMetres(), sight.direction());
            if (Double.isNaN(secondOrder.codeMetresOnL1())) {
                secondOrder = SecondOrderIonosphere.NONE;
                warnings.add(
                        "second-order-gap",
                        "the second-order ionosphere is not corrected where these maps do not cover the signals",
                        String.valueOf(map.file().getFileName()));
            }
        }
        return secondOrder;
    }
}
