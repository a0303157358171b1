type Identified = { id: string } | { id?: undefined; userId: string; poiId: string; at: Date };

/** What makes a check-in count once in its region, whether it came by HTTP or from a file. */
export function checkInKey(checkIn: Identified): string {
  return JSON.stringify(
    checkIn.id === undefined ? [checkIn.userId, checkIn.poiId, checkIn.at.getTime()] : [checkIn.id],
  );
}
