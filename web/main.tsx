import { render } from 'preact';
import { App } from './app.js';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/board.css';
import './styles/panels.css';
import './styles/practice.css';
import './styles/lesson.css';

render(<App />, document.getElementById('app') as HTMLElement);
