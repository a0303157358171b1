import { Module } from '@nestjs/common';
import { InterestLearner } from './interest-learner';
import { PreferenceController } from './preference.controller';

/** Check-ins in, interests out. */
@Module({ controllers: [PreferenceController], providers: [InterestLearner] })
export class PreferenceModule {}
