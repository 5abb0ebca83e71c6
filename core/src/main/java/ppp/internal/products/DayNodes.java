package ppp.internal.products;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ppp.internal.gnss.GpsTime;

/** Picks one day's epochs of a satellite from files that overlap. */
final class DayNodes {
    private DayNodes() {}

    /** An epoch: its time, the track it is in, and its index there. */
    record Node(long nanos, int track, int index) {}

    /** How long a track runs within the day. */
    static long overlapNanos(long[] nanos, GpsTime dayStart) {
        return nanos.length == 0
                ? -1
                : Math.min(nanos[nanos.length - 1], dayStart.nanos() + GpsTime.NANOS_PER_DAY)
                        - Math.max(nanos[0], dayStart.nanos());
    }

    /** The epochs from {@code first} to {@code last}; where tracks overlap, the earlier in the list is taken. */
    static List<Node> merge(List<long[]> tracks, long first, long last) {
        List<Node> nodes = new ArrayList<>();
        for (int track = 0; track < tracks.size(); track++) {
            long[] nanos = tracks.get(track);
            for (int i = 0; i < nanos.length; i++) {
                if (nanos[i] >= first && nanos[i] <= last && !spannedBefore(tracks, track, nanos[i])) {
                    nodes.add(new Node(nanos[i], track, i));
                }
            }
        }
        if (tracks.size() > 1) {
            nodes.sort(Comparator.comparingLong(Node::nanos));
        }
        return nodes;
    }

    private static boolean spannedBefore(List<long[]> tracks, int track, long time) {
        for (int i = 0; i < track; i++) {
            long[] nanos = tracks.get(i);
            if (nanos.length > 0 && time >= nanos[0] && time <= nanos[nanos.length - 1]) {
                return true;
            }
        }
        return false;
    }

    /** The index of the last epoch at or before a time; -1 if there is none. */
    static int floorIndex(long[] nanos, long time) {
        int found = Arrays.binarySearch(nanos, time);
        return found >= 0 ? found : -found - 2;
    }
}
