import { expose } from 'comlink';
import { ALL_DECODERS } from '../images/all-decoders.ts';
import { createImageJobs } from './image-jobs.ts';

expose(createImageJobs(ALL_DECODERS));
