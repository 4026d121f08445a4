package io.tripeel.synthetic;

import io.tripeel.geo.LatLon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A seeded city of taxi trips: background traffic between districts of unequal pull, routine flows
 * that come back every day, and surges that happen once.
 */
public final class SyntheticCity implements SyntheticFeed {
  private static final int DISTRICTS = 40;
  private static final double CITY_RADIUS = 3_000;

  /** Each routine's first hour of the day and length. Some run at every hour. */
  private static final int[][] ROUTINES = {
    {7, 3}, {7, 3}, {8, 2}, {11, 4}, {16, 4}, {17, 3}, {17, 2}, {21, 5}, {0, 24}, {5, 17}
  };

  private final long seed;
  private final long start;
  private final int hours;
  private final int tripsPerHour;
  private final LatLon[] districts = new LatLon[DISTRICTS];
  private final List<Flow> flows = new ArrayList<>();

  /** Two days that are mined in seconds, with four surges on the second. */
  public static SyntheticCity demo() {
    return new SyntheticCity(1, MONDAY, 48, 900, 4, 70);
  }

  /** A city whose surges each join two discs of 200 metres' radius. */
  public SyntheticCity(
      long seed, long start, int hours, int tripsPerHour, int surges, int surgeTrips) {
    this(seed, start, hours, tripsPerHour, surges, surgeTrips, 200);
  }

  /**
   * A city with every choice made.
   *
   * @param start the first hour, in epoch ms
   * @param tripsPerHour the mean over a day, routines included
   * @param surgeTrips what a surge adds in each of its one to three hours
   */
  public SyntheticCity(
      long seed, long start, int hours, int tripsPerHour, int surges, int surgeTrips, int radius) {
    SeededRandom.check("--hours", hours, 1, 1_000_000);
    SeededRandom.check("--rate", tripsPerHour, 1, 2_000_000);
    SeededRandom.check("--groups", surges, 0, 10_000);
    SeededRandom.check("--strength", surgeTrips, 1, 1_000_000);
    this.seed = seed;
    this.start = start;
    this.hours = hours;
    this.tripsPerHour = tripsPerHour;
    SeededRandom random = new SeededRandom(seed, -1);
    for (int i = 0; i < DISTRICTS; i++) {
      districts[i] =
          CityPlane.within(CityPlane.CENTRE, CITY_RADIUS * (0.4 + 0.6 * i / DISTRICTS), random);
    }
    for (int[] routine : ROUTINES) {
      long first = start + Math.floorMod(routine[0] - SeededRandom.hourOfDay(start), 24) * HOUR;
      double share = routine[1] > 5 ? random.between(0.03, 0.04) : random.between(0.06, 0.1);
      plant(
          random, true, random.between(130, 220), first, routine[1], (int) (share * tripsPerHour));
    }
    for (int i = 0; i < surges; i++) {
      int hour = random.plantingHour(i, surges, hours);
      int length = Math.min(1 + (i + 1) % 3, hours - hour);
      plant(random, false, radius, start + hour * HOUR, length, surgeTrips);
    }
  }

  private void plant(
      SeededRandom random, boolean routine, double radius, long first, int length, int trips) {
    LatLon from = somewhere(random);
    LatLon to = somewhere(random);
    while (CityPlane.metres(from, to) < 1_200) {
      to = somewhere(random);
    }
    flows.add(new Flow(routine, from, to, radius, first, length, trips));
  }

  private LatLon somewhere(SeededRandom random) {
    double draw = random.between(0, 1);
    LatLon district = districts[(int) (DISTRICTS * draw * Math.sqrt(draw))];
    return CityPlane.moved(district, 330 * random.bell(), 330 * random.bell());
  }

  @Override
  public int hours() {
    return hours;
  }

  @Override
  public List<Flow> planted() {
    return List.copyOf(flows);
  }

  @Override
  public String csvHeader() {
    return Trip.CSV_HEADER;
  }

  @Override
  public List<Trip> hour(int hour) {
    long time = start + hour * HOUR;
    long day = Math.floorDiv(time - MONDAY, 24 * HOUR);
    double weather = new SeededRandom(seed, Long.MIN_VALUE / 2 + day).between(0.88, 1.12);
    boolean weekend = Math.floorMod(day, 7) >= 5;
    SeededRandom random = new SeededRandom(seed, hour);
    List<Trip> trips = new ArrayList<>();
    for (int i = random.count(0.856 * tripsPerHour * weather * SeededRandom.busyness(time));
        i > 0;
        i--) {
      // The nearer of two destinations, because most trips are short.
      LatLon from = somewhere(random);
      LatLon one = somewhere(random);
      LatLon other = somewhere(random);
      LatLon to = CityPlane.metres(from, one) < CityPlane.metres(from, other) ? one : other;
      trips.add(new Trip(random.within(time), from, to));
    }
    for (Flow flow : flows) {
      if (flow.activeAt(time)) {
        double mood =
            weather * random.between(0.85, 1.15) * (weekend && flow.hours() <= 4 ? 0.3 : 1);
        for (int i = flow.routine() ? random.count(flow.trips() * mood) : flow.trips();
            i > 0;
            i--) {
          LatLon from = CityPlane.within(flow.from(), flow.radius(), random);
          trips.add(
              new Trip(
                  random.within(time), from, CityPlane.within(flow.to(), flow.radius(), random)));
        }
      }
    }
    trips.sort(Comparator.comparingLong(Trip::time));
    return trips;
  }
}
