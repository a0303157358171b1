import { ScoringRelief } from '@byway/messaging';
import { Module } from '@nestjs/common';
import { PatternKeeper } from './pattern-keeper';
import { Sceneries } from './sceneries';
import { Scorer } from './scorer';
import { ScoringController } from './scoring.controller';

/** Interests and sights in, cached scores out. */
@Module({ controllers: [ScoringController], providers: [PatternKeeper, Sceneries, Scorer, ScoringRelief] })
export class ScoringModule {}
