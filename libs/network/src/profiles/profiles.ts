import { BIKE } from './bike';
import { CAR } from './car';
import { FOOT } from './foot';
import type { Profile, ProfileName } from './profile';

export const PROFILES: Record<ProfileName, Profile> = { car: CAR, bike: BIKE, foot: FOOT };
