import type { DrivingSide } from '../sources';

/** The time zones of the countries that drive on the left. A zone is known already, and never spans a border. */
const LEFT_HAND_ZONES: Record<string, string> = {
  Europe: 'London Dublin Guernsey Isle_of_Man Jersey Malta Nicosia',
  Asia:
    'Bangkok Brunei Calcutta Colombo Dhaka Dili Famagusta Hong_Kong Jakarta Jayapura Karachi Kathmandu Katmandu ' +
    'Kolkata Kuala_Lumpur Kuching Macau Makassar Nicosia Pontianak Singapore Thimphu Tokyo',
  Africa:
    'Blantyre Dar_es_Salaam Gaborone Harare Johannesburg Kampala Lusaka Maputo Maseru Mbabane Nairobi Windhoek',
  America:
    'Anguilla Antigua Barbados Cayman Dominica Grand_Turk Grenada Guyana Jamaica Montserrat Nassau Paramaribo ' +
    'Port_of_Spain St_Kitts St_Lucia St_Thomas St_Vincent Tortola',
  Atlantic: 'Bermuda St_Helena Stanley',
  Indian: 'Christmas Cocos Mahe Maldives Mauritius',
  Pacific:
    'Apia Auckland Bougainville Chatham Fakaofo Fiji Funafuti Guadalcanal Kanton Kiritimati Nauru Niue Norfolk ' +
    'Pitcairn Port_Moresby Rarotonga Tarawa Tongatapu',
};

export function drivingSideIn(timeZone: string): DrivingSide {
  const [area, city] = timeZone.split('/');
  const isLeft =
    area === 'Australia' || (area in LEFT_HAND_ZONES && LEFT_HAND_ZONES[area].split(' ').includes(city));
  return isLeft ? 'left' : 'right';
}
