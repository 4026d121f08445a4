package io.tripeel.synthetic;

import io.tripeel.geo.LatLon;

/** One synthetic taxi trip. */
public record Trip(long time, LatLon from, LatLon to) implements SyntheticFeed.Row {
  static final String CSV_HEADER =
      "VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,"
          + "pickup_longitude,pickup_latitude,RatecodeID,store_and_fwd_flag,dropoff_longitude,"
          + "dropoff_latitude,payment_type,fare_amount,extra,mta_tax,tip_amount,tolls_amount,"
          + "improvement_surcharge,total_amount";

  @Override
  public byte[] json() {
    LineBuilder line = new LineBuilder().add("{\"time\":\"").time(time, 'T');
    line.add("Z\",\"from_lat\":").fixed(from.lat(), 6).add(",\"from_lon\":").fixed(from.lon(), 6);
    line.add(",\"to_lat\":").fixed(to.lat(), 6).add(",\"to_lon\":").fixed(to.lon(), 6);
    return line.add("}").bytes();
  }

  /** A row in the layout of New York's yellow taxi files of 2015 and 2016. */
  @Override
  public byte[] csv() {
    double miles = 1.3 * CityPlane.metres(from, to) / 1609;
    double fare = 2.5 + Math.round(miles * 6) / 2.0;
    LineBuilder line =
        new LineBuilder().add(1 + (time / 1000 & 1)).add(",").time(time, ' ').add(",");
    line.time(time + (long) (120_000 + miles * 300_000), ' ').add(",1,").fixed(miles, 2).add(",");
    line.fixed(from.lon(), 6).add(",").fixed(from.lat(), 6).add(",1,N,");
    line.fixed(to.lon(), 6).add(",").fixed(to.lat(), 6).add(",2,").fixed(fare, 2);
    return line.add(",0,0.5,0,0,0.3,").fixed(fare + 0.8, 2).bytes();
  }
}
