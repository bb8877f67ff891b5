import 'labtags';
