package io.nigh.metric;

import java.math.BigDecimal;

/**
 * A point on the Earth.
 *
 * @param latitude degrees north, from -90 to 90
 * @param longitude degrees east, from -180 to 180; one from 180 to 360 is taken as the same meridian in the west
 */
public record Place(double latitude, double longitude) {
    /** Refuses coordinates that are out of range or not numbers. */
    public Place {
        if (!(Math.abs(latitude) <= 90)) {
            throw new IllegalArgumentException("latitude " + latitude + " is not between -90 and 90");
        }
        if (!(longitude >= -180 && longitude <= 360)) {
            throw new IllegalArgumentException("longitude " + longitude + " is not between -180 and 360");
        }
        if (longitude > 180) {
            // In decimal, so that 359.9 and -0.1 are the same place to the last bit.
            longitude = BigDecimal.valueOf(longitude)
                    .subtract(BigDecimal.valueOf(360))
                    .doubleValue();
        }
    }
}
