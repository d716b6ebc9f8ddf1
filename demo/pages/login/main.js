const [login, greeting, orders, logout] = ['login', 'greeting', 'orders', 'logout'].map((id) =>
  document.getElementById(id),
);

// With a server, this is loginSession('/session').
login.session = Crosshatch.loginSession({ login: (name, password) => (password === 'sesame' ? name : null) });

login.addEventListener('x-user-change', ({ detail: { user } }) => {
  greeting.textContent = `Orders for ${user}`;
});
logout.addEventListener('click', () => login.logout());

orders.items = [
  { id: 1, customer: 'Fjord Foods', due: '2027-01-31', total: 1201.5 },
  { id: 2, customer: 'Sol Cycles', due: '2027-02-14', total: 450 },
  { id: 3, customer: 'Harbour Bakery', due: '2027-03-01', total: 86.4 },
];
