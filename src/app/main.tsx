import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { App } from './shell/app.tsx';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
