import { expose } from 'comlink';
import { LIGHT_DECODERS } from '../images/decode-image.ts';
import { createImageJobs } from './image-jobs.ts';

expose(createImageJobs(LIGHT_DECODERS));
