import 'leaflet/dist/leaflet.css';
import { render } from 'preact';
import { App } from './app';
import './styles/base.css';
import './styles/map.css';
import './styles/panels.css';

render(<App />, document.body);
