import { h, render } from 'preact';
import { Actions } from './actions';
import { editorHost } from './host/editor';
import { fileHost } from './host/file';
import { LayoutClient } from './layout/client';
import { Store } from './store';
import './styles/index.css';
import { App } from './ui/App';

// The worker warms up while the data is read.
const layouts = new LayoutClient();
const host = editorHost() ?? fileHost();
const store = new Store(host);
const actions = new Actions(store, host);

render(h(App, { store, actions, layouts }), document.getElementById('app') ?? document.body);
actions.start();
